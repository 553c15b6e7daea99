// The pointwise part of an iteration, on one row: the dual step, its projection, and the method's rule.
#pragma once

#include "rules.h"

namespace plateau::PLATEAU_ISA {

/**
 * Takes the dual step from the planes `dual`, for elements [from, to) of each half line, and calls visit(site, channel).
 * C is the number of channels, or 0 for any.
 */
template <class T, int C, class Visit>
PLATEAU_INLINE void forEachDualStep(const Block<T>& block, int y, const Step& step, Plane dual, std::ptrdiff_t from,
                                    std::ptrdiff_t to, Visit visit) {
  constexpr int room = C ? C : kMaxChannels;
  const std::ptrdiff_t half = block.half, odd = block.odd, line = block.line;
  const std::ptrdiff_t rowStride = block.rowStride, channelStride = block.channelStride;
  const int channels = block.channels;
  T* const row = block.at(y, 0, F);
  const T *const hasRight = block.table(Block<T>::hasRight), *const alphas = block.alphas(y);
  const T ascent = T(step.ascent), ascentDown = y + 1 < block.stored.height ? ascent : 0, shrink = T(step.shrink);

  for (std::ptrdiff_t i = from; i < to;) {
    const Pair<T> ascentRight = both(ascent) * load(hasRight + i, odd);
    for (const std::ptrdiff_t end = std::min(to, endOfStretch<T>(i, half)); i < end; i += Vec<T>::size) {
      Pair<T> d[room];
      VectorField<T> yHat[room];
      // Not zero, so that its root can divide.
      Pair<T> squared = both(std::numeric_limits<T>::min());
      forEachIndex<C>(channels, [&](int c) PLATEAU_INLINE_LAMBDA {
        const T* const f = row + c * channelStride + i;
        d[c] = load(f + D * line, odd);
        const VectorField<T> slope = differences(d[c], f + D * line, odd, rowStride);
        const VectorField<T> before = loadField(f + dual * line, odd, line);
        yHat[c] = {fma(ascentRight, slope.x, before.x), fma(both(ascentDown), slope.y, before.y)};
        squared = addDot(yHat[c], yHat[c], squared);
      });
      const Pair<T> inverseLength{rsqrtBelow(squared.even), rsqrtBelow(squared.odd)};
      const Pair<T> scale = min(both(shrink), load(alphas + i, odd) * inverseLength);
      forEachIndex<C>(channels, [&](int c) PLATEAU_INLINE_LAMBDA {
        const VectorField<T> p{scale * yHat[c].x, scale * yHat[c].y};
        visit(Site<T>{row + c * channelStride + i, i, odd, line, rowStride, d[c], scale, yHat[c], p}, c);
      });
    }
  }
}

template <class T, int C, class RuleType>
void ascendRow(const Block<T>& block, int y, const Step& step, Lines<T> b, Lines<T> qAbove) {
  const RuleType rule(step);
  Vec<T> carries[C ? C : kMaxChannels][2];
  forEachIndex<C>(block.channels, [&](int c) PLATEAU_INLINE_LAMBDA { carries[c][0] = carries[c][1] = T(0); });
  forEachDualStep<T, C>(block, y, step, RuleType::dual, 0, block.half, [&](const Site<T>& site, int c) PLATEAU_INLINE_LAMBDA {
    rule(site, b[c] + site.i, qAbove[c] + site.i, carries[c]);
  });
}

/** The relaxed rule does not store p. This takes the next iteration's dual step, into the block's `dualScratch`. */
template <class T, int C>
void deriveDual(const Block<T>& block, int y, const Step& next, std::ptrdiff_t from, std::ptrdiff_t to) {
  const Lines<T> p{block.dualScratch(y, 0), Block<T>::kDualLines * block.line};
  forEachDualStep<T, C>(block, y, next, PX, from, to, [&](const Site<T>& site, int c) PLATEAU_INLINE_LAMBDA {
    storeField(site.p, p[c] + site.i, site.odd, site.line);
  });
}

}  // namespace plateau::PLATEAU_ISA
