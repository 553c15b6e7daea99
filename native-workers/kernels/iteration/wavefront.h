// Several iterations in one pass down a block: each follows the one before it, `reach` rows behind.
#pragma once

#include "../prefetch.h"
#include "ascent.h"
#include "gap.h"
#include "sweeps.h"

namespace plateau::PLATEAU_ISA {

template <class T>
class Wavefront {
 public:
  Wavefront(const Setup& setup, const Layout& layout) : setup_(setup), layout_(layout) {
    if (setup.channels == 1) chooseLoops<1>();
    else if (setup.channels == 2) chooseLoops<2>();
    else if (setup.channels == 3) chooseLoops<3>();
    else chooseLoops<0>();
  }

  /** Where row y of the iterate is. Under the relaxed rule its p is there only after `prepareDual`. */
  IterateRow<T> iterateRow(const Block<T>& block, int y) const {
    const std::ptrdiff_t stride = block.channelStride, scratchStride = Block<T>::kDualLines * block.line;
    const Lines<T> stored{block.at(y, 0, PX), stride}, storedAbove{block.at(y - 1, 0, PY), stride};
    if (setup_.rule != Rule::relaxed) return {U, stored, storedAbove};
    const Lines<T> derivedAbove{block.dualScratch(y - 1, 0) + block.line, scratchStride};
    return {D, {block.dualScratch(y, 0), scratchStride}, y == 0 ? storedAbove : derivedAbove};
  }

  /** Makes p of row y readable in columns [left, right) of the block, given the latest step that was taken. */
  void prepareDual(const Block<T>& block, int y, const Step& latest, int left, int right) const {
    if (setup_.rule != Rule::relaxed) return;
    Step next{};
    next.ascent = latest.relaxation * latest.c;
    next.shrink = 1 / (1 + latest.c * setup_.lambda);
    deriveDual_(block, y, next, left / 2 / Vec<T>::size * Vec<T>::size, ceilDiv(right, 2));
  }

  /** p must be prepared for this row and the one above. */
  double gapOf(const Block<T>& block, int y, T* terms) const { return gap_(block, y, iterateRow(block, y), setup_.lambda, terms); }

  /** Calls enter(y) before a row is first read, and leave(y) once it and its neighbours' u and p are final. */
  template <class Enter, class Leave>
  void pass(const Block<T>& block, const Step* steps, int count, Enter enter, Leave leave) const {
    const int height = block.stored.height, reach = layout_.reach;
    for (int k = 0; k < count && hasSweeps(); k++) block.prepareSweeps(setup_, k, steps[k].c);
    // The rows that enter next are prefetched a little at a time, spread over all the iterations.
    const std::size_t share = layout_.fetchesAhead ? block.rowStride * sizeof(T) / std::max(count, 1) : 0;
    for (int front = kRowsAtOnce, entered = 0, left = 0; left < height; front += kRowsAtOnce) {
      for (; entered < std::min(height, front + 1); entered++) enter(entered);
      auto ahead = reinterpret_cast<std::uintptr_t>(block.at(entered, 0, F));
      for (int k = 0; k < count; k++) {
        const int end = front - k * reach;
        for (int y = std::max(0, end - kRowsAtOnce); y < std::min(end, height + reach - 1); y++) {
          for (const std::uintptr_t enough = ahead + share; ahead < enough; ahead += kCacheLine) prefetch(ahead);
          advanceRow(block, k, steps[k], y);
        }
      }
      for (; left < std::min(height, front - count * reach); left++) leave(left);
    }
  }

 private:
  template <int C>
  void chooseLoops() {
    gap_ = gapOfRow<T, C>;
    deriveDual_ = deriveDual<T, C>;
    switch (setup_.rule) {
      case Rule::douglasRachford: ascend_ = ascendRow<T, C, DouglasRachford<T>>; break;
      case Rule::relaxed: ascend_ = ascendRow<T, C, Relaxed<T>>; break;
      case Rule::primalDual: ascend_ = ascendRow<T, C, PrimalDual<T>>; break;
      case Rule::fista: ascend_ = ascendRow<T, C, Fista<T>>; break;
      case Rule::fastDouglasRachford: ascend_ = ascendRow<T, C, FastDouglasRachford<T>>; break;
    }
  }

  bool hasSweeps() const { return setup_.linearStep == LinearStep::redBlack || setup_.linearStep == LinearStep::diagonal; }

  /** Past the last row only the trailing sweeps are left. */
  void advanceRow(const Block<T>& block, int iteration, const Step& step, int y) const {
    const auto ringOf = [&](int c) { return Ring<T>{block.scratch(iteration, c) + block.line, layout_.reach, block.line}; };
    if (y < block.stored.height) {
      const Lines<T> qAbove{block.scratch(iteration, 0), block.scratchLines * block.line};
      if (y == 0)
        for (int c = 0; c < block.channels; c++) block.clear(block.scratch(iteration, c), block.line);
      const Lines<T> b = hasSweeps() ? Lines<T>{ringOf(0)[y], qAbove.channelStride} : Lines<T>{block.at(y, 0, D), block.channelStride};
      ascend_(block, y, step, b, qAbove);
    }
    for (int c = 0; hasSweeps() && c < block.channels; c++) {
      const SweepSetup<T> sweeps{iteration, c, ringOf(c), T(setup_.omega), T(step.relaxation)};
      if (setup_.rule == Rule::relaxed) redBlackSweeps<T, startsFromRelaxed | endsRelaxed>(block, sweeps, y);
      else if (setup_.linearStep == LinearStep::diagonal) diagonalSweeps(block, sweeps, y, T(step.c));
      else if (setup_.omega == 1) redBlackSweeps<T, 0>(block, sweeps, y);
      else redBlackSweeps<T, withOmega>(block, sweeps, y);
    }
  }

  const Setup& setup_;
  const Layout& layout_;
  decltype(&ascendRow<T, 0, Fista<T>>) ascend_ = nullptr;
  decltype(&gapOfRow<T, 0>) gap_ = nullptr;
  decltype(&deriveDual<T, 0>) deriveDual_ = nullptr;
};

}  // namespace plateau::PLATEAU_ISA
