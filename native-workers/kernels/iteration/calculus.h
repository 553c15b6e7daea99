// Arithmetic, ∇ and div on the even and odd halves of a line at once.
#pragma once

#include "../simd.h"

namespace plateau::PLATEAU_ISA {

template <class T>
PLATEAU_INLINE Pair<T> both(T value) { return {value, value}; }
template <class T>
PLATEAU_INLINE Pair<T> load(const T* even, std::ptrdiff_t odd) { return {Vec<T>::load(even), Vec<T>::load(even + odd)}; }
template <class T>
PLATEAU_INLINE void store(const Pair<T>& value, T* even, std::ptrdiff_t odd) {
  value.even.store(even);
  value.odd.store(even + odd);
}

template <class T>
PLATEAU_INLINE Pair<T> operator+(const Pair<T>& a, const Pair<T>& b) { return {a.even + b.even, a.odd + b.odd}; }
template <class T>
PLATEAU_INLINE Pair<T> operator-(const Pair<T>& a, const Pair<T>& b) { return {a.even - b.even, a.odd - b.odd}; }
template <class T>
PLATEAU_INLINE Pair<T> operator*(const Pair<T>& a, const Pair<T>& b) { return {a.even * b.even, a.odd * b.odd}; }
template <class T>
PLATEAU_INLINE Pair<T> fma(const Pair<T>& a, const Pair<T>& b, const Pair<T>& c) {
  return {fma(a.even, b.even, c.even), fma(a.odd, b.odd, c.odd)};
}
template <class T>
PLATEAU_INLINE Pair<T> min(const Pair<T>& a, const Pair<T>& b) { return {min(a.even, b.even), min(a.odd, b.odd)}; }

template <class T>
struct VectorField {
  Pair<T> x, y;
};

/** A field's y plane is the line after its x plane. */
template <class T>
PLATEAU_INLINE VectorField<T> loadField(const T* x, std::ptrdiff_t odd, std::ptrdiff_t line) {
  return {load(x, odd), load(x + line, odd)};
}
template <class T>
PLATEAU_INLINE void storeField(const VectorField<T>& value, T* x, std::ptrdiff_t odd, std::ptrdiff_t line) {
  store(value.x, x, odd);
  store(value.y, x + line, odd);
}

/** sum + ⟨a, b⟩ */
template <class T>
PLATEAU_INLINE Pair<T> addDot(const VectorField<T>& a, const VectorField<T>& b, const Pair<T>& sum) {
  return fma(a.y, b.y, fma(a.x, b.x, sum));
}

/** Forward differences, before the last column's are set to zero. `down` is the offset of the row below. */
template <class T>
PLATEAU_INLINE VectorField<T> differences(const Pair<T>& here, const T* at, std::ptrdiff_t odd, std::ptrdiff_t down) {
  return {Pair<T>{here.odd, Vec<T>::loadUnaligned(at + 1)} - here, load(at + down, odd) - here};
}

/** Each pixel's left neighbour. `carry` takes the odd half from one Pair to the next, and starts as zero. */
template <class T>
PLATEAU_INLINE Pair<T> leftOf(const Pair<T>& here, Vec<T>& carry) {
  const Pair<T> left{shiftIn(carry, here.odd), here.even};
  carry = here.odd;
  return left;
}

template <class T>
PLATEAU_INLINE Pair<T> divergence(const VectorField<T>& here, const Pair<T>& yAbove, Vec<T>& carry) {
  return (here.x - leftOf(here.x, carry)) + (here.y - yAbove);
}

/** Calls body(0) to body(count − 1). Unrolled where the count is known as C > 0, so that arrays stay in registers. */
template <int C, class Body>
PLATEAU_INLINE void forEachIndex(int count, Body&& body) {
  if constexpr (C == 0) {
    for (int c = 0; c < count; c++) body(c);
  } else {
    if constexpr (C > 1) forEachIndex<C - 1>(count, body);
    body(C - 1);
  }
}

#if defined(_MSC_VER)
#define PLATEAU_INLINE_LAMBDA
#else
#define PLATEAU_INLINE_LAMBDA __attribute__((always_inline))
#endif

}  // namespace plateau::PLATEAU_ISA
