// A block's memory, and the tables that hold the boundary conditions.
#pragma once

#include <cstring>

#include "layout.h"

namespace plateau::PLATEAU_ISA {

/**
 * A line is one row of one plane: its even columns, a vector of zeros, its odd columns. So a red or
 * black half sweep has unit stride. The zeros are the neighbour beyond either end, and lanes past the last column
 * stay zero. A row's lines follow one another, so a pass reads memory in order. Rows −1 and `height` are zero.
 */
template <class T>
struct Block {
  /** Lines that depend on the column alone. */
  enum Table { hasRight, inWindow, uniformAlpha, tableCount };
  /** Each iteration in flight has two lines of weights for the sweeps of inner rows, and two for the first and last row. */
  static constexpr int kWeightLines = 4;
  /** For each channel, px and py of two rows. */
  static constexpr int kDualLines = 4;

  Region core, stored;
  int channels, planesPerChannel;
  bool isWeighted;
  /** Elements in half a line, and offsets: of the odd half, and from one line, channel or row to the next. */
  std::ptrdiff_t half, odd, line, channelStride, rowStride;
  /** Lines of scratch for each channel of each iteration in flight. */
  int scratchLines;
  /** Elements of weights and scratch for each iteration in flight. */
  std::ptrdiff_t iterationStride;
  std::size_t elements;
  T* memory = nullptr;

  Block(const Setup& setup, const Layout& layout, const Region& itsCore)
      : core(itsCore),
        stored(layout.withHalo(setup, itsCore)),
        channels(setup.channels),
        planesPerChannel(layout.planesPerChannel),
        isWeighted(setup.weights != nullptr),
        half(roundUp(ceilDiv(stored.width, 2), Vec<T>::size)),
        odd(half + Vec<T>::size),
        line(odd + half),
        channelStride(line * planesPerChannel),
        rowStride(line * layout.planes),
        scratchLines(1 + layout.reach * (setup.linearStep == LinearStep::diagonal ? 2 : 1)),
        iterationStride(line * (kWeightLines + std::ptrdiff_t{channels} * scratchLines)),
        elements(static_cast<std::size_t>(rowStride * (stored.height + 2) + line * (tableCount + channels * kDualLines) +
                                          layout.depth * iterationStride)) {}

  /** y counts from the first stored row. */
  T* at(int y, int channel, Plane plane) const { return memory + (y + 1) * rowStride + channel * channelStride + plane * line; }
  T* table(int which) const { return at(stored.height + 1, 0, F) + which * line; }
  T* alphas(int y) const { return isWeighted ? at(y, channels, F) : table(uniformAlpha); }
  /** Room for a row's px, with its py in the next line. Even and odd rows take turns. */
  T* dualScratch(int y, int channel) const { return table(tableCount + channel * kDualLines + (y & 1) * 2); }
  /** The first of this row's two lines of weights. */
  T* sweepWeights(int iteration, int y) const { return ownedBy(iteration) + (y == 0 || y == stored.height - 1 ? 2 * line : 0); }
  T* scratch(int iteration, int channel) const { return ownedBy(iteration) + (kWeightLines + channel * scratchLines) * line; }

  void clear(T* from, std::ptrdiff_t count) const { std::memset(from, 0, static_cast<std::size_t>(count) * sizeof(T)); }

  /** Fills in all but the rows themselves. */
  void prepare(const Setup& setup) const {
    clear(memory, rowStride);
    clear(at(stored.height, 0, F), rowStride + tableCount * line);
    const Region window = setup.window.intersect(core);
    for (int x = 0; x < stored.width; x++) {
      const std::ptrdiff_t i = x / 2 + (x % 2) * odd;
      table(hasRight)[i] = T(x + 1 < stored.width);
      table(inWindow)[i] = T(stored.x + x >= window.x && stored.x + x < window.right());
      table(uniformAlpha)[i] = T(setup.alpha);
    }
  }

  /** Fills in an iteration's weights, in the first vector of each stretch: see `endOfStretch`. */
  void prepareSweeps(const Setup& setup, int iteration, double c) const {
    for (std::ptrdiff_t i = 0; i < half; i++) {
      if (i == 2 * Vec<T>::size) i = std::max(i, half - Vec<T>::size);
      for (std::ptrdiff_t x = 2 * i; x < 2 * i + 2; x++) {
        T* const entry = ownedBy(iteration) + i + (x % 2) * odd;
        const int beside = (x > 0) + (x + 1 < stored.width);
        setWeights(setup, c, entry, beside + 2);
        setWeights(setup, c, entry + 2 * line, beside + (stored.height > 1));
        for (int k = 0; k < kWeightLines && x >= stored.width; k++) entry[k * line] = 0;
      }
    }
  }

 private:
  T* ownedBy(int iteration) const { return table(tableCount + channels * kDualLines) + iteration * iterationStride; }

  void setWeights(const Setup& setup, double c, T* entry, int neighbours) const {
    const double diagonal = 1 + c * neighbours;
    if (setup.linearStep == LinearStep::diagonal) {
      entry[0] = T(1 / (setup.mIdentity + setup.mDiagonal * diagonal));
      entry[line] = T(neighbours);
    } else {
      // b's weight is derived from the rounded one, so that they sum to 1 and a flat image keeps its level.
      entry[0] = T(c / diagonal);
      entry[line] = T(1 - neighbours * double{entry[0]});
    }
  }
};

/** One line for each channel. */
template <class T>
struct Lines {
  T* first;
  std::ptrdiff_t channelStride;

  PLATEAU_INLINE T* operator[](int channel) const { return first + channel * channelStride; }
};

/**
 * A table that varies only at the ends of a line is the same in all its inner vectors. So a loop takes a line in three
 * stretches, and reads such a table once for each. This is where the stretch that element i lies in ends.
 */
template <class T>
PLATEAU_INLINE std::ptrdiff_t endOfStretch(std::ptrdiff_t i, std::ptrdiff_t half) {
  constexpr std::ptrdiff_t size = Vec<T>::size;
  return i == 0 || i + size >= half ? i + size : half - size;
}

}  // namespace plateau::PLATEAU_ISA
