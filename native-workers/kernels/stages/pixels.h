// One row of a raster as a row of floats for each channel, and back. Values keep the raster's own scale.
#pragma once

#include <type_traits>

#include "../cosine/unroll.h"
#include "rows.h"

namespace plateau::PLATEAU_ISA {

/** In runs of a fixed length, which compilers vectorise without being asked. */
template <class From, class To>
void convert(const From* __restrict from, To* __restrict to, std::size_t count) {
  using Via = std::conditional_t<std::is_integral_v<From> || std::is_integral_v<To>, std::int32_t, To>;
  constexpr std::size_t run = 64;
  for (; count >= run; count -= run, from += run, to += run)
    for (std::size_t i = 0; i < run; i++) to[i] = static_cast<To>(static_cast<Via>(from[i]));
  for (std::size_t i = 0; i < count; i++) to[i] = static_cast<To>(static_cast<Via>(from[i]));
}

/** Calls `use` with a typed pointer to a pixel's first sample. */
template <class Use>
void atPixel(const stages::Raster& raster, int x, int y, Use use) {
  const std::size_t first = (static_cast<std::size_t>(y) * raster.width + x) * raster.channels();
  if (raster.depth == stages::Depth::bytes) use(static_cast<std::uint8_t*>(raster.data) + first);
  else if (raster.depth == stages::Depth::words) use(static_cast<std::uint16_t*>(raster.data) + first);
  else use(static_cast<float*>(raster.data) + first);
}

/** A tile's rows lie too far apart for the processor to foresee the next one. */
template <class Sample>
void prefetch([[maybe_unused]] const Sample* samples, [[maybe_unused]] std::size_t count) {
#if defined(__GNUC__)
  for (std::size_t at = 0; at < count; at += 64 / sizeof(Sample)) __builtin_prefetch(samples + at);
#endif
}

/** Calls `use` with a count from 1 to `most` as a constant, so that loops over it unroll. */
template <int most, class Use>
PLATEAU_INLINE void withCount(int count, Use use) {
  if (count == most) use(std::integral_constant<int, most>{});
  else if constexpr (most > 1) withCount<most - 1>(count, use);
}

class Pixels {
 public:
  Pixels(const stages::Raster& raster, int width)
      : raster_(raster),
        width_(width),
        stride_(width + 2 * Rows::kRoom),
        mixed_(stride_ * raster.channels()),
        apart_(stride_ * raster.channels()) {}

  Row channel(int c) { return {apart_.data() + c * stride_ + Rows::kRoom}; }

  void load(int left, int y) {
    atPixel(raster_, left, y, [&](const auto* samples) {
      convert(samples, mixed_.data(), samplesIn(width_));
      if (y + 1 < raster_.height) prefetch(samples + samplesIn(raster_.width), samplesIn(width_));
    });
    withCount<stages::kMaxColours + 1>(raster_.channels(), [&](auto channels) { separate<decltype(channels)::value>(); });
  }

  /** Integers are cut off, so they must be rounded and in range already. */
  void store(const stages::Raster& output, int left, int y) {
    withCount<stages::kMaxColours + 1>(raster_.channels(), [&](auto channels) { interleave<decltype(channels)::value>(); });
    atPixel(output, left, y, [&](auto* samples) {
      convert(mixed_.data(), samples, samplesIn(width_));
      if (y + 1 < raster_.height) prefetch(samples + samplesIn(raster_.width), samplesIn(width_));
    });
  }

  /** Calls `use` with the pixels' values in one plane of the basis. */
  template <class Use>
  PLATEAU_INLINE void inPlane(const stages::ColourBasis& basis, int plane, Use use) {
    withCount<stages::kMaxColours>(raster_.colours, [&](auto colours) {
      constexpr int count = decltype(colours)::value;
      Lanes parts[count], black[count];
      Row rows[count];
      for (int c = 0; c < count; c++) {
        parts[c] = basis.rows[plane][c] / raster_.fullScale();
        black[c] = basis.black[c] * raster_.fullScale();
        rows[c] = channel(c);
      }
      use([=](int x) {
        Lanes sum = parts[0] * (rows[0](x) - black[0]);
        PLATEAU_UNROLL
        for (int c = 1; c < count; c++) sum = fma(parts[c], rows[c](x) - black[c], sum);
        return sum;
      });
    });
  }

 private:
  /** Pixels at a time. A perfect shuffle, done log₂ of this many times, sorts them by channel, however many there are. */
  static constexpr int kRun = 2 * Lanes::size;

  std::size_t samplesIn(int pixels) const { return static_cast<std::size_t>(pixels) * raster_.channels(); }

  template <int channels>
  void separate() {
    const float* mixed = mixed_.data();
    float* const apart = channel(0).at;
    const std::size_t stride = stride_;
    for (int x = 0, width = width_; x < width; x += kRun, mixed += kRun * channels) {
      Lanes cards[2 * channels];
      PLATEAU_UNROLL
      for (int i = 0; i < 2 * channels; i++) cards[i] = Lanes::loadUnaligned(mixed + i * Lanes::size);
      PLATEAU_UNROLL
      for (int sorted = 1; sorted < (channels > 1 ? kRun : 1); sorted *= 2) {
        Pair<float> pairs[channels];
        PLATEAU_UNROLL
        for (int c = 0; c < channels; c++) pairs[c] = zip(cards[c], cards[c + channels]);
        PLATEAU_UNROLL
        for (int c = 0; c < channels; c++) cards[2 * c] = pairs[c].even, cards[2 * c + 1] = pairs[c].odd;
      }
      PLATEAU_UNROLL
      for (int i = 0; i < 2 * channels; i++) cards[i].storeUnaligned(apart + i / 2 * stride + x + i % 2 * Lanes::size);
    }
  }

  template <int channels>
  void interleave() {
    float* mixed = mixed_.data();
    const float* const apart = channel(0).at;
    const std::size_t stride = stride_;
    for (int x = 0, width = width_; x < width; x += kRun, mixed += kRun * channels) {
      Lanes cards[2 * channels];
      PLATEAU_UNROLL
      for (int i = 0; i < 2 * channels; i++) cards[i] = Lanes::loadUnaligned(apart + i / 2 * stride + x + i % 2 * Lanes::size);
      PLATEAU_UNROLL
      for (int sorted = 1; sorted < (channels > 1 ? kRun : 1); sorted *= 2) {
        Pair<float> pairs[channels];
        PLATEAU_UNROLL
        for (int c = 0; c < channels; c++) pairs[c] = unzip(cards[2 * c], cards[2 * c + 1]);
        PLATEAU_UNROLL
        for (int c = 0; c < channels; c++) cards[c] = pairs[c].even, cards[c + channels] = pairs[c].odd;
      }
      PLATEAU_UNROLL
      for (int i = 0; i < 2 * channels; i++) cards[i].storeUnaligned(mixed + i * Lanes::size);
    }
  }

  const stages::Raster raster_;
  const int width_;
  const std::size_t stride_;
  std::vector<float> mixed_, apart_;
};

}  // namespace plateau::PLATEAU_ISA
