// The exact linear step needs whole planes, so b is gathered from the blocks and d handed back to them.
#pragma once

#include "../cosine/screened_poisson.h"
#include "block.h"

namespace plateau::PLATEAU_ISA {

/** Its two slots take turns like a mailbox's. Between passes a block's plane D holds b. */
template <class T>
class ExactStep {
  const int height_, channels_, threads_;
  const std::ptrdiff_t half_;
  ScreenedPoisson<T> poisson_;

 public:
  const std::size_t elements;
  T* memory = nullptr;

  explicit ExactStep(const Setup& setup)
      : height_(setup.height),
        channels_(setup.channels),
        threads_(setup.threads),
        half_(roundUp(setup.width, kColumnUnit) / 2),
        poisson_(setup.width, setup.height, setup.exactC),
        elements(static_cast<std::size_t>(4 * half_ * height_ * channels_)) {}

  void post(const Block<T>& block, int y, int slot) const {
    if (!block.core.hasRow(block.stored.y + y)) return;
    const std::ptrdiff_t skipped = (block.core.x - block.stored.x) / 2;
    const std::ptrdiff_t count = roundUp(ceilDiv(block.core.width, 2), Vec<T>::size);
    for (int c = 0; c < channels_; c++)
      for (int odd = 0; odd < 2; odd++)
        std::copy_n(block.at(y, c, D) + odd * block.odd + skipped, count,
                    at(slot, c, block.stored.y + y) + odd * half_ + block.core.x / 2);
  }

  void solve(int slot) {
    for (int c = 0; c < channels_; c++) poisson_.solve(at(slot, c, 0), at(slot, c, 0) + half_, 2 * half_, threads_);
  }

  void collect(const Block<T>& block, int y, int slot) const {
    for (int c = 0; c < channels_; c++)
      for (int odd = 0; odd < 2; odd++)
        std::copy_n(at(slot, c, block.stored.y + y) + odd * half_ + block.stored.x / 2, block.half,
                    block.at(y, c, D) + odd * block.odd);
  }

 private:
  T* at(int slot, int channel, int y) const { return memory + (std::ptrdiff_t{slot * channels_ + channel} * height_ + y) * 2 * half_; }
};

}  // namespace plateau::PLATEAU_ISA
