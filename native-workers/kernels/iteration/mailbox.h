// How one block's core reaches another's halo.
#pragma once

#include "../prefetch.h"
#include "block.h"
#include "calculus.h"

namespace plateau::PLATEAU_ISA {

/**
 * A row is posted as soon as a pass has finished it and collected just before the next pass needs it, both while it
 * is in the cache. There are two slots, used in turn, so that no block waits for another within a pass.
 */
template <class T>
struct Mailbox {
  Region region;
  /** Elements in half a line of the region. */
  std::ptrdiff_t half;
  std::ptrdiff_t rowElements;
  std::size_t elements;
  T* memory = nullptr;

  Mailbox(const Block<T>& sender, const Region& shared)
      : region(shared),
        half(roundUp(ceilDiv(shared.width, 2), Vec<T>::size)),
        rowElements(2 * half * sender.channels * (sender.planesPerChannel - 1)),
        elements(static_cast<std::size_t>(2 * rowElements * shared.height)) {}

  void post(const Block<T>& sender, int y, int slot) const { copy<true>(sender, y, slot); }
  void collect(const Block<T>& receiver, int y, int slot) const { copy<false>(receiver, y, slot); }

 private:
  /** The same Pair in the rows that the wavefront takes next. */
  static PLATEAU_INLINE void fetchAhead(const T* even, std::ptrdiff_t odd, std::ptrdiff_t rowStride) {
    const std::uintptr_t next = reinterpret_cast<std::uintptr_t>(even) + kRowsAtOnce * rowStride * sizeof(T);
    prefetch(next);
    prefetch(next + odd * sizeof(T));
  }

  template <bool Posting>
  void copy(const Block<T>& block, int y, int slot) const {
    if (!region.hasRow(block.stored.y + y)) return;
    T* message = memory + (slot * region.height + block.stored.y + y - region.y) * rowElements;
    const std::ptrdiff_t odd = block.odd, line = block.line, count = half;
    for (int c = 0; c < block.channels; c++) {
      T* state = block.at(y, c, U) + (region.x - block.stored.x) / 2;
      for (int plane = block.planesPerChannel; plane > U; plane--, state += line, message += 2 * count)
        for (std::ptrdiff_t i = 0; i < count; i += Vec<T>::size) {
          fetchAhead(message + i, count, rowElements);
          if constexpr (Posting) {
            store(load(state + i, odd), message + i, count);
          } else {
            fetchAhead(state + i, odd, block.rowStride);
            store(load(message + i, count), state + i, odd);
          }
        }
    }
  }
};

}  // namespace plateau::PLATEAU_ISA
