// The rows of several planes around the one that is being worked on, mirrored beyond the photo. They share one layout,
// so an offset finds the same pixel in each, and they slide down the band together, so they stay in the cache.
#pragma once

#include "rows.h"

namespace plateau::PLATEAU_ISA {

class Strips {
 public:
  /** How many of the latest rows are sure to be there. */
  static constexpr int kKeptRows = 40;

  /** They are zero until they are written. */
  Strips(int count, const stages::Region& band, int margin)
      : width(band.width + 2 * margin), stride((width + 2 * Lanes::size) | 16), left_(band.x - margin), top_(band.y - margin), values_(count * kRows * stride) {}

  const int width;
  const std::ptrdiff_t stride;

  float* operator[](int strip) { return values_.data() + strip * kRows * stride; }
  std::ptrdiff_t offsetOf(int x, int y) const { return (y - top_) * stride + x - left_; }

  /** Makes room for the next row, and gives its offset. Earlier offsets are then void. */
  std::ptrdiff_t addRow(int y) {
    if (y - top_ == kRows) {
      for (float* strip = values_.data(); strip < values_.data() + values_.size(); strip += kRows * stride)
        std::fill(std::copy(strip + (kRows - kKeptRows) * stride, strip + kRows * stride, strip), strip + kRows * stride, 0.f);
      top_ += kRows - kKeptRows;
    }
    return offsetOf(left_, y);
  }

  void copyRow(const stages::Planes& planes, int plane, int y, float* to) const {
    const stages::Region& region = planes.region;
    const float* const from = planes.at(plane, region.x, std::clamp(mirrored(y, planes.photoHeight), region.y, region.bottom() - 1));
    const int start = std::max(0, region.x - left_), end = std::min(width, region.right() - left_);
    std::copy_n(from + (left_ + start - region.x), end - start, to + start);
    const auto mirror = [&](int at) { to[at] = from[std::clamp(mirrored(left_ + at, planes.photoWidth) - region.x, 0, region.width - 1)]; };
    for (int at = 0; at < start; at++) mirror(at);
    for (int at = end; at < width; at++) mirror(at);
  }

 private:
  static constexpr int kRows = 2 * kKeptRows;

  static int mirrored(int at, int length) {
    at = (at % (2 * length) + 2 * length) % (2 * length);
    return std::min(at, 2 * length - 1 - at);
  }

  const int left_;
  int top_;
  std::vector<float> values_;
};

}  // namespace plateau::PLATEAU_ISA
