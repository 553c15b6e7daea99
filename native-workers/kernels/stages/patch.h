// An 8×8 patch as eight vectors, and the transforms of pipeline/refine/transforms.ts.
#pragma once

#include "../cosine/unroll.h"
#include "../simd.h"

namespace plateau::PLATEAU_ISA {

constexpr int kPatch = 8;

#if defined(__AVX2__)

/** One row of a patch. AVX-512 has it at this width too. */
struct Eight {
  __m256 raw;
  Eight() = default;
  Eight(__m256 value) : raw(value) {}
  Eight(float value) : raw(_mm256_set1_ps(value)) {}
  static Eight load(const float* from) { return _mm256_loadu_ps(from); }
  void store(float* to) const { _mm256_storeu_ps(to, raw); }
  friend Eight operator+(Eight a, Eight b) { return _mm256_add_ps(a.raw, b.raw); }
  friend Eight operator-(Eight a, Eight b) { return _mm256_sub_ps(a.raw, b.raw); }
  friend Eight operator*(Eight a, Eight b) { return _mm256_mul_ps(a.raw, b.raw); }
  friend Eight operator/(Eight a, Eight b) { return _mm256_div_ps(a.raw, b.raw); }
  friend Eight fma(Eight a, Eight b, Eight c) { return _mm256_fmadd_ps(a.raw, b.raw, c.raw); }
};

PLATEAU_INLINE float sumOf(Eight row) {
  const __m128 four = _mm_add_ps(_mm256_castps256_ps128(row.raw), _mm256_extractf128_ps(row.raw, 1));
  const __m128 two = _mm_add_ps(four, _mm_movehl_ps(four, four));
  return _mm_cvtss_f32(_mm_add_ss(two, _mm_movehdup_ps(two)));
}

PLATEAU_INLINE void transpose(Eight* rows) {
  __m256 quarters[kPatch];
  PLATEAU_UNROLL
  for (int at = 0; at < kPatch; at += 4) {
    const __m256 a = _mm256_unpacklo_ps(rows[at].raw, rows[at + 1].raw), b = _mm256_unpacklo_ps(rows[at + 2].raw, rows[at + 3].raw);
    const __m256 c = _mm256_unpackhi_ps(rows[at].raw, rows[at + 1].raw), d = _mm256_unpackhi_ps(rows[at + 2].raw, rows[at + 3].raw);
    quarters[at] = _mm256_shuffle_ps(a, b, 0x44);
    quarters[at + 1] = _mm256_shuffle_ps(a, b, 0xee);
    quarters[at + 2] = _mm256_shuffle_ps(c, d, 0x44);
    quarters[at + 3] = _mm256_shuffle_ps(c, d, 0xee);
  }
  PLATEAU_UNROLL
  for (int at = 0; at < 4; at++) {
    rows[at] = _mm256_insertf128_ps(quarters[at], _mm256_castps256_ps128(quarters[at + 4]), 1);
    rows[at + 4] = _mm256_permute2f128_ps(quarters[at], quarters[at + 4], 0x31);
  }
}

#else

/** One row of a patch. */
struct Eight {
  Vec<float> left, right;
  Eight() = default;
  Eight(Vec<float> first, Vec<float> second) : left(first), right(second) {}
  Eight(float value) : left(value), right(value) {}
  static Eight load(const float* from) { return {Vec<float>::loadUnaligned(from), Vec<float>::loadUnaligned(from + 4)}; }
  void store(float* to) const { left.storeUnaligned(to), right.storeUnaligned(to + 4); }
  friend Eight operator+(Eight a, Eight b) { return {a.left + b.left, a.right + b.right}; }
  friend Eight operator-(Eight a, Eight b) { return {a.left - b.left, a.right - b.right}; }
  friend Eight operator*(Eight a, Eight b) { return {a.left * b.left, a.right * b.right}; }
  friend Eight operator/(Eight a, Eight b) { return {a.left / b.left, a.right / b.right}; }
  friend Eight fma(Eight a, Eight b, Eight c) { return {fma(a.left, b.left, c.left), fma(a.right, b.right, c.right)}; }
};

PLATEAU_INLINE float sumOf(Eight row) { return static_cast<float>(sumOfLanes(row.left + row.right)); }

/** Four rows of four, by two perfect shuffles. */
PLATEAU_INLINE void transpose(Vec<float>& a, Vec<float>& b, Vec<float>& c, Vec<float>& d) {
  const Pair<float> ac = zip(a, c), bd = zip(b, d), upper = zip(ac.even, bd.even), lower = zip(ac.odd, bd.odd);
  a = upper.even, b = upper.odd, c = lower.even, d = lower.odd;
}

PLATEAU_INLINE void transpose(Eight* rows) {
  PLATEAU_UNROLL
  for (int at = 0; at < kPatch; at += 4) {
    transpose(rows[at].left, rows[at + 1].left, rows[at + 2].left, rows[at + 3].left);
    transpose(rows[at].right, rows[at + 1].right, rows[at + 2].right, rows[at + 3].right);
  }
  PLATEAU_UNROLL
  for (int at = 0; at < 4; at++) {
    const Vec<float> upperRight = rows[at].right;
    rows[at].right = rows[at + 4].left;
    rows[at + 4].left = upperRight;
  }
}

#endif

/** cos(kπ/16) / 2. */
constexpr float kC1 = 0.49039264f, kC2 = 0.46193977f, kC3 = 0.41573481f, kC4 = 0.35355339f, kC5 = 0.27778512f, kC6 = 0.19134172f,
                kC7 = 0.09754516f;

/** The odd half of the transform, whose matrix is its own transpose. */
PLATEAU_INLINE void mixOdd(Eight a, Eight b, Eight c, Eight d, Eight* mixed) {
  mixed[0] = fma(a, kC1, fma(b, kC3, fma(c, kC5, d * kC7)));
  mixed[1] = fma(a, kC3, fma(b, -kC7, fma(c, -kC1, d * -kC5)));
  mixed[2] = fma(a, kC5, fma(b, -kC1, fma(c, kC7, d * kC3)));
  mixed[3] = fma(a, kC7, fma(b, -kC5, fma(c, kC3, d * -kC1)));
}

/** The orthonormal DCT-II down each column. */
PLATEAU_INLINE void dctOfColumns(Eight* v) {
  const Eight a = v[0] + v[7], b = v[1] + v[6], c = v[2] + v[5], d = v[3] + v[4];
  Eight odd[4];
  mixOdd(v[0] - v[7], v[1] - v[6], v[2] - v[5], v[3] - v[4], odd);
  const Eight outer = (a + d) * kC4, inner = b + c;
  v[0] = fma(inner, kC4, outer);
  v[4] = fma(inner, -kC4, outer);
  v[2] = fma(a - d, kC2, (b - c) * kC6);
  v[6] = fma(a - d, kC6, (b - c) * -kC2);
  v[1] = odd[0], v[3] = odd[1], v[5] = odd[2], v[7] = odd[3];
}

PLATEAU_INLINE void inverseDctOfColumns(Eight* v) {
  Eight odd[4];
  mixOdd(v[1], v[3], v[5], v[7], odd);
  const Eight mean = v[0] * kC4, outer = fma(v[4], kC4, mean), inner = fma(v[4], -kC4, mean);
  const Eight wide = fma(v[2], kC2, v[6] * kC6), narrow = fma(v[2], kC6, v[6] * -kC2);
  const Eight even[4] = {outer + wide, inner + narrow, inner - narrow, outer - wide};
  PLATEAU_UNROLL
  for (int at = 0; at < 4; at++) v[at] = even[at] + odd[at], v[7 - at] = even[at] - odd[at];
}

/** The coefficients come out transposed, and the inverse takes them so. */
PLATEAU_INLINE void dct(Eight* rows) { dctOfColumns(rows), transpose(rows), dctOfColumns(rows); }
PLATEAU_INLINE void inverseDct(Eight* rows) { inverseDctOfColumns(rows), transpose(rows), inverseDctOfColumns(rows); }

/** The Haar transform of `size` values in place, without its scaling. It leaves their sum first. */
template <int size>
PLATEAU_INLINE void haar(Eight* v) {
  if constexpr (size > 1) {
    haar<size / 2>(v);
    haar<size / 2>(v + size / 2);
    const Eight first = v[0], second = v[size / 2];
    v[0] = first + second, v[size / 2] = first - second;
  }
}

template <int size>
PLATEAU_INLINE void inverseHaar(Eight* v) {
  if constexpr (size > 1) {
    const Eight sum = v[0], difference = v[size / 2];
    v[0] = sum + difference, v[size / 2] = sum - difference;
    inverseHaar<size / 2>(v);
    inverseHaar<size / 2>(v + size / 2);
  }
}

}  // namespace plateau::PLATEAU_ISA
