// The duality gap, in the form with one non-negative term a pixel: ½(u − f − div p)² + H(∇u) − ⟨∇u, p⟩ + (λ/2)|p|².
#pragma once

#include "block.h"
#include "calculus.h"

namespace plateau::PLATEAU_ISA {

/** Where one row of the iterate is. Each py is in the line after its px. */
template <class T>
struct IterateRow {
  Plane u;
  Lines<T> px, pyAbove;
};

/** The sum of one row's terms over the window. Every term also goes to the line `terms`, unless that is null. */
template <class T, int C>
double gapOfRow(const Block<T>& block, int y, const IterateRow<T> iterate, double lambda, T* terms) {
  const std::ptrdiff_t half = block.half, odd = block.odd, line = block.line;
  const std::ptrdiff_t rowStride = block.rowStride, channelStride = block.channelStride;
  const int channels = block.channels;
  const T *const row = block.at(y, 0, F), *const alphas = block.alphas(y);
  const T *const hasRight = block.table(Block<T>::hasRight), *const inWindow = block.table(Block<T>::inWindow);
  const std::ptrdiff_t down = y + 1 < block.stored.height ? rowStride : 0;
  const T halfLambda = T(lambda / 2), inverseLambda = T(1 / std::max(lambda, double{std::numeric_limits<T>::min()}));

  Vec<T> carries[C ? C : kMaxChannels];
  forEachIndex<C>(channels, [&](int c) PLATEAU_INLINE_LAMBDA { carries[c] = T(0); });

  Pair<T> sum = both(T(0));
  for (std::ptrdiff_t i = 0; i < half; i += Vec<T>::size) {
    Pair<T> residuals = both(T(0)), slopes = residuals, pairing = residuals, duals = residuals;
    forEachIndex<C>(channels, [&](int c) PLATEAU_INLINE_LAMBDA {
      const T* const f = row + c * channelStride + i;
      const Pair<T> u = load(f + iterate.u * line, odd);
      const VectorField<T> p = loadField(iterate.px[c] + i, odd, line);
      VectorField<T> slope = differences(u, f + iterate.u * line, odd, down);
      slope.x = slope.x * load(hasRight + i, odd);
      const Pair<T> residual = (u - load(f, odd)) - divergence(p, load(iterate.pyAbove[c] + i, odd), carries[c]);
      residuals = fma(residual, residual, residuals);
      slopes = addDot(slope, slope, slopes);
      pairing = addDot(slope, p, pairing);
      duals = addDot(p, p, duals);
    });
    // H(g) = mg − (λ/2)m², where m = min(α, g/λ) is the length of the best p for this slope.
    const Pair<T> length{sqrt(slopes.even), sqrt(slopes.odd)};
    const Pair<T> best = min(load(alphas + i, odd), length * both(inverseLambda));
    const Pair<T> term = fma(both(T(0.5)), residuals, fma(both(halfLambda), duals - best * best, best * length - pairing));
    if (terms) store(term, terms + i, odd);
    sum = fma(term, load(inWindow + i, odd), sum);
  }
  return sumOfLanes(sum.even + sum.odd);
}

}  // namespace plateau::PLATEAU_ISA
