// The preconditioners: sweeps that trail the dual step by one row each, reading b from a ring of lines.
#pragma once

#include "block.h"
#include "calculus.h"

namespace plateau::PLATEAU_ISA {

/** The last `size` rows of b. */
template <class T>
struct Ring {
  T* lines;
  int size;
  std::ptrdiff_t line;

  T* operator[](int y) const { return lines + (y % size) * line; }
};

/** What one iteration's sweeps work with, in one channel. */
template <class T>
struct SweepSetup {
  int iteration, channel;
  Ring<T> b;
  /** SSOR's ω, and the relaxed rule's ρ. */
  T omega, rho;
};

/** What a chain of half sweeps does besides Gauss–Seidel. */
enum ChainFlags {
  withOmega = 1,
  /** Its first half sweep reads its neighbours from the relaxed d, in plane U. */
  startsFromRelaxed = 2,
  /** Its last black half sweep, the last but one, moves the relaxed d. Red is never read there, so it is not kept. */
  endsRelaxed = 4,
};

/**
 * Half sweeps `first` to `first + N − 1`, of alternating colour, on rows y, y − 1, …. All of them fall on the same half
 * of their lines, and each one's result is the next one's neighbour below, so they share a loop. Where N > 1, none is
 * the first or last row.
 */
template <class T, int N, int Flags>
void redBlackChain(const Block<T>& block, const SweepSetup<T>& setup, int first, int y) {
  using V = Vec<T>;
  const bool onOdd = (block.stored.y + y + first) % 2 != 0;
  const std::ptrdiff_t half = block.half, rowStride = block.rowStride, own = onOdd ? block.odd : 0;
  // Each pixel lies between elements i and i + 1 of this, in the other half of its line.
  const std::ptrdiff_t beside = onOdd ? -block.odd : block.odd - 1;
  const std::ptrdiff_t toRelaxed = (U - D) * block.line, toStart = Flags & startsFromRelaxed ? toRelaxed : 0;
  T* const top = block.at(y, setup.channel, D) + own;
  const T *const ofNeighbours = block.sweepWeights(setup.iteration, y) + own, *const ofB = ofNeighbours + block.line;
  const V rho = setup.rho;
  const T* b[N];
  T omega[N];
  int slot = y % setup.b.size;
  forEachIndex<N>(N, [&](int s) PLATEAU_INLINE_LAMBDA {
    b[s] = setup.b.lines + slot * setup.b.line + own;
    slot = (slot == 0 ? setup.b.size : slot) - 1;
    // Where SSOR visits a colour twice running, the two visits are one with the relaxation ω(2 − ω).
    omega[s] = first + s == 0 || first + s == setup.b.size - 1 ? setup.omega : setup.omega * (2 - setup.omega);
  });

  for (std::ptrdiff_t i = 0; i < half;) {
    const V neighbourWeight = V::load(ofNeighbours + i), bWeight = V::load(ofB + i);
    for (const std::ptrdiff_t end = endOfStretch<T>(i, half); i < end; i += V::size) {
      V below = V::load(top + toStart + rowStride + i);
      forEachIndex<N>(N, [&](int s) PLATEAU_INLINE_LAMBDA {
        T* const d = top - s * rowStride + i;
        const T* const from = s == 0 ? d + toStart : d;
        const V others = V::loadUnaligned(from + beside) + V::loadUnaligned(from + beside + 1) + V::load(from - rowStride);
        below = fma(neighbourWeight, below + others, bWeight * V::load(b[s] + i));
        if constexpr (Flags & withOmega) below = fma(V(omega[s]), below - V::load(d), V::load(d));
        below.store(d);
        if constexpr (Flags & endsRelaxed)
          if (s == std::max(0, N - 2)) fma(rho, below - V::load(d + toRelaxed), V::load(d + toRelaxed)).store(d + toRelaxed);
      });
    }
  }
}

/**
 * Half sweep s on row y − s, for every s: red, black, …, red. Away from the first and last rows they make one chain,
 * where there are as few as is usual.
 */
template <class T, int Flags>
void redBlackSweeps(const Block<T>& block, const SweepSetup<T>& setup, int y) {
  const int height = block.stored.height, count = setup.b.size;
  if (y >= count && y < height - 1) {
    if (count == 3) return redBlackChain<T, 3, Flags>(block, setup, 0, y);
    if (count == 5) return redBlackChain<T, 5, Flags>(block, setup, 0, y);
    if (count == 7) return redBlackChain<T, 7, Flags>(block, setup, 0, y);
  }
  for (int s = std::max(0, y - height + 1); s < std::min(count, y + 1); s++) {
    if (s == 0) redBlackChain<T, 1, Flags & ~endsRelaxed>(block, setup, s, y);
    else if (s == count - 2) redBlackChain<T, 1, Flags & ~startsFromRelaxed>(block, setup, s, y - s);
    else redBlackChain<T, 1, Flags & withOmega>(block, setup, s, y - s);
  }
}

/** Richardson or damped Jacobi. Each sweep keeps the row above as it was, in the lines that follow the ring. */
template <class T>
void diagonalSweeps(const Block<T>& block, const SweepSetup<T>& setup, int y, T c) {
  const Ring<T>& ring = setup.b;
  const std::ptrdiff_t half = block.half, odd = block.odd, line = block.line, rowStride = block.rowStride;
  for (int s = std::max(0, y - block.stored.height + 1); s < std::min(ring.size, y + 1); s++) {
    T *const d = block.at(y - s, setup.channel, D), *const above = ring.lines + (ring.size + s) * line;
    const T *const b = ring[y - s], *const weights = block.sweepWeights(setup.iteration, y - s);
    if (y == s) block.clear(above, line);
    Vec<T> carry = T(0);
    for (std::ptrdiff_t i = 0; i < half;) {
      const Pair<T> inverseM = load(weights + i, odd), neighbours = load(weights + line + i, odd);
      for (const std::ptrdiff_t end = endOfStretch<T>(i, half); i < end; i += Vec<T>::size) {
        const Pair<T> here = load(d + i, odd), right{here.odd, Vec<T>::loadUnaligned(d + i + 1)};
        const Pair<T> around = (leftOf(here, carry) + right) + (load(above + i, odd) + load(d + rowStride + i, odd));
        const Pair<T> residual = fma(both(c), around - neighbours * here, load(b + i, odd) - here);
        store(here, above + i, odd);
        store(fma(inverseM, residual, here), d + i, odd);
      }
    }
  }
}

}  // namespace plateau::PLATEAU_ISA
