// Rows between the caller's plain arrays and a block's lines, in either precision.
#pragma once

#include <type_traits>

#include "../prefetch.h"
#include "block.h"
#include "calculus.h"

namespace plateau::PLATEAU_ISA {

/** Rows by which fetching runs ahead of the export. */
constexpr int kExportAhead = 2;

/** Writes the whole line, zeros included. */
template <class T, class Source>
void importLine(const Block<T>& block, const Source* from, T scale, T* to) {
  constexpr int size = Vec<T>::size;
  const int width = block.stored.width;
  int x = 0;
  if constexpr (std::is_same_v<T, Source>)
    for (; x + 2 * size <= width; x += 2 * size)
      store(both(scale) * unzip(Vec<T>::loadUnaligned(from + x), Vec<T>::loadUnaligned(from + x + size)), to + x / 2, block.odd);
  Vec<T>(T(0)).store(to + block.half);
  if (x < width) store(both(T(0)), to + block.half - size, block.odd);
  for (; x < width; x++) to[x / 2 + (x % 2) * block.odd] = scale * T(from[x]);
}

/** Writes the core's columns from x, where a Pair starts, up to `width`. `to` is the core's first column. */
template <class T, class Target>
void exportLine(const Block<T>& block, const T* line, Target* to, int x, int width) {
  constexpr int size = Vec<T>::size;
  const T* const from = line + (block.core.x - block.stored.x) / 2;
  if constexpr (std::is_same_v<T, Target>)
    for (; x + 2 * size <= width; x += 2 * size) {
      const Pair<T> halves = zip(Vec<T>::load(from + x / 2), Vec<T>::load(from + x / 2 + block.odd));
      halves.even.storeUnaligned(to + x);
      halves.odd.storeUnaligned(to + x + size);
    }
  for (; x < width; x++) to[x] = Target(from[x / 2 + (x % 2) * block.odd]);
}

inline std::ptrdiff_t indexOf(const Setup& setup, int channel, int y, int x) {
  return (std::ptrdiff_t{channel} * setup.height + y) * setup.width + x;
}

/** The start of every method: u = d = f, and a dual field of zero. */
template <class T>
void importRow(const Block<T>& block, const Setup& setup, int y) {
  const std::size_t lineBytes = static_cast<std::size_t>(block.line) * sizeof(T);
  for (int c = 0; c < setup.channels; c++) {
    const std::ptrdiff_t first = indexOf(setup, c, block.stored.y + y, block.stored.x);
    T* const f = block.at(y, c, F);
    if (setup.f.isDouble) importLine(block, static_cast<const double*>(setup.f.data) + first, T(1), f);
    else importLine(block, static_cast<const float*>(setup.f.data) + first, T(1), f);
    std::memcpy(block.at(y, c, U), f, lineBytes);
    std::memcpy(block.at(y, c, D), f, lineBytes);
    block.clear(block.at(y, c, PX), (block.planesPerChannel - PX) * block.line);
  }
  if (setup.weights)
    importLine(block, setup.weights + indexOf(setup, 0, block.stored.y + y, block.stored.x), T(setup.alpha), block.alphas(y));
}

/** Columns [from, end) of the core, where a Pair starts at `from`. */
template <class T>
void exportRow(const Block<T>& block, const Setup& setup, int channel, int y, const T* line, const Samples& to, int from, int end) {
  if (!to.data) return;
  const std::ptrdiff_t first = indexOf(setup, channel, block.stored.y + y, block.core.x);
  if (to.isDouble) exportLine(block, line, static_cast<double*>(to.data) + first, from, end);
  else exportLine(block, line, static_cast<float*>(to.data) + first, from, end);
}

/** A plane's lines lie a whole row apart, too far for the processor's own prefetching. The columns are the core's. */
template <class T>
void fetchForExport(const Block<T>& block, const T* line, int from, int end) {
  const auto later = reinterpret_cast<std::uintptr_t>(line) + (kExportAhead * block.rowStride + (block.core.x - block.stored.x) / 2) * sizeof(T);
  for (int i = from / 2; i < end / 2; i += kCacheLine / sizeof(T)) {
    prefetch(later + i * sizeof(T));
    prefetch(later + (i + block.odd) * sizeof(T));
  }
}

}  // namespace plateau::PLATEAU_ISA
