// Rows of a band of the photo, for loops that pass down it once and keep only the latest few.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "../simd.h"
#include "stages.h"

namespace plateau::PLATEAU_ISA {

using Lanes = Vec<float>;

/** x counts from the band's left edge. */
struct Row {
  float* at;

  PLATEAU_INLINE Lanes operator()(int x) const { return Lanes::loadUnaligned(at + x); }

  /** Sets it from `from` up to `to`, and up to a vector beyond, where nothing that is kept may depend on it. */
  template <class Value>
  PLATEAU_INLINE void fill(int from, int to, Value value) const {
    float* const target = at;
    for (int x = from; x < to; x += Lanes::size) Lanes(value(x)).storeUnaligned(target + x);
  }
};

/** Sets exactly `width` values, for memory that has no room to spare. */
template <class Value>
PLATEAU_INLINE void fillExactly(float* target, int width, Value value) {
  int x = 0;
  for (; x + Lanes::size <= width; x += Lanes::size) value(x).storeUnaligned(target + x);
  if (x == width) return;
  float last[Lanes::size];
  value(x).storeUnaligned(last);
  std::copy(last, last + width - x, target + x);
}

class Rows {
 public:
  /** Room on either side of the band, for margins and for vectors that overshoot. */
  static constexpr int kRoom = 48;

  /** `count` is a power of two. */
  explicit Rows(int width, int count = 4) : count_(count), stride_((width + 2 * kRoom) / 16 * 16 + 16), values_(count * stride_) {}

  /** Row y takes the place of row y − `count`. */
  Row operator[](int y) { return {values_.data() + (y & (count_ - 1)) * stride_ + kRoom}; }

  /** Copies row y of a plane over the band and a margin. Beyond the planes the nearest pixel repeats. */
  Row load(const stages::Planes& planes, int plane, const stages::Region& band, int margin, int y) {
    const stages::Region& region = planes.region;
    const int from = std::max(-margin, region.x - band.x), to = std::min(band.width + margin, region.right() - band.x);
    const Row row = (*this)[y];
    std::copy_n(planes.at(plane, band.x + from, std::clamp(y, region.y, region.bottom() - 1)), to - from, row.at + from);
    std::fill(row.at - margin, row.at + from, row.at[from]);
    std::fill(row.at + to, row.at + band.width + margin, row.at[to - 1]);
    return row;
  }

  /** The same for the coordinate along a direction among the planes. `spare` is overwritten. */
  Row loadAlong(const stages::Planes& planes, const stages::Direction& direction, const stages::Region& band, int margin, int y, Rows& spare) {
    const Row sum = (*this)[y];
    sum.fill(-margin, band.width + margin, [](int) { return 0.f; });
    for (int plane = 0; plane < planes.count; plane++) {
      const float part = direction[plane];
      if (std::abs(part) < 1e-6f) continue;
      const Row row = spare.load(planes, plane, band, margin, y);
      sum.fill(-margin, band.width + margin, [=](int x) { return fma(row(x), part, sum(x)); });
    }
    return sum;
  }

 private:
  int count_;
  std::size_t stride_;
  std::vector<float> values_;
};

/** The 3×3 binomial mean along one row. */
struct Blur {
  Row above, here, below;

  Blur(Rows& rows, int y) : above(rows[y - 1]), here(rows[y]), below(rows[y + 1]) {}

  PLATEAU_INLINE Lanes operator()(int x) const { return fma(down(x), 2.f, down(x - 1) + down(x + 1)) * (1.f / 16); }

 private:
  PLATEAU_INLINE Lanes down(int x) const { return fma(here(x), 2.f, above(x) + below(x)); }
};

PLATEAU_INLINE Lanes clamp(Lanes value, Lanes low, Lanes high) { return min(max(value, low), high); }

/** Keeps 0 ÷ 0 at 0, and is too small to change any other quotient. */
constexpr float kTiny = 1e-30f;

}  // namespace plateau::PLATEAU_ISA
