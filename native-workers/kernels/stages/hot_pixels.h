// pipeline/hot-pixels.ts. A quick test on whole runs of samples leaves few for the full one.
#pragma once

#include <cmath>

#include "pixels.h"

namespace plateau::PLATEAU_ISA {

struct Margin {
  float deviations, spreads, halo;
};
constexpr Margin kUsualMargin{5, 2, 0.7f}, kClippedMargin{2, 0.5f, 1.4f};
constexpr float kHaloShare = 0.04f;

template <class Sample>
bool isHidden(const stages::Raster& raster, const Sample* pixel) {
  for (int c = 0; c < raster.channels(); c++)
    if (!std::isfinite(static_cast<float>(pixel[c]))) return true;
  return raster.hasAlpha && !(pixel[raster.colours] > 0);
}

/** The change that repairs one channel of a pixel, or 0. */
template <class Sample>
float repairOf(const stages::Raster& raster, const Sample* pixel, int x, int y, int c, const stages::HotPixelLimits& limits) {
  const auto around = [&](int right, int down) {
    const std::ptrdiff_t across = x + right < 0 || x + right >= raster.width ? -right : right,
                         rows = y + down < 0 || y + down >= raster.height ? -down : down;
    return pixel + (rows * raster.width + across) * raster.channels();
  };
  const auto at = [&](int right, int down) { return static_cast<float>(around(right, down)[c]); };
  const float sides[] = {at(-1, 0), at(1, 0), at(0, -1), at(0, 1)}, scale = raster.fullScale();
  const float sign = at(0, 0) > (sides[0] + sides[1] + sides[2] + sides[3]) / 4 ? 1.f : -1.f, peak = sign * at(0, 0);
  float inner[8], outer[16], deviation = limits.deviations[c] * scale;
  for (int down = -1, count = 0; down <= 1; down++)
    for (int right = -1; right <= 1; right++) {
      if (isHidden(raster, around(right, down))) return 0;
      if (right || down) inner[count++] = sign * at(right, down);
    }
  std::sort(inner, inner + 8);
  const bool isClipped = peak >= sign * scale * (sign > 0 ? limits.white : limits.black);
  const Margin margin = isClipped ? kClippedMargin : kUsualMargin;
  if (!(peak - inner[isClipped ? 6 : 7] > margin.deviations * deviation + margin.spreads * (inner[6] - inner[1]))) return 0;
  for (int down = -2, count = 0; down <= 2; down++)
    for (int right = -2; right <= 2; right++)
      if (std::abs(right) == 2 || std::abs(down) == 2) outer[count++] = isHidden(raster, around(right, down)) ? inner[4] : sign * at(right, down);
  std::sort(outer, outer + 16);
  const float lowestSide = std::min({sign * sides[0], sign * sides[1], sign * sides[2], sign * sides[3]});
  if (lowestSide - outer[8] > std::max(kHaloShare * (peak - outer[8]), margin.halo * deviation)) return 0;
  return sign * ((inner[3] + inner[4]) / 2 - peak) / scale;
}

/** Calls `repair(x, y, channel, change)` for each. */
template <class Repair>
void forEachHotPixel(const stages::Raster& raster, const stages::Region& area, const stages::HotPixelLimits& limits, Repair repair) {
  if (std::min(raster.width, raster.height) < 4) return;
  const int channels = raster.channels(), count = area.width * channels;
  const std::ptrdiff_t row = static_cast<std::ptrdiff_t>(raster.width) * channels;
  const float least = *std::min_element(limits.deviations.begin(), limits.deviations.begin() + raster.colours);
  for (int y = area.y; count > 0 && y < area.bottom(); y++)
    atPixel(raster, area.x, y, [&](const auto* samples) {
      using Sample = std::decay_t<decltype(*samples)>;
      const auto inSamples = [&](float value) {
        return static_cast<Sample>(std::is_integral_v<Sample> ? std::clamp(value, 0.f, 1.f) * raster.fullScale() : value);
      };
      const Sample usual = inSamples(kUsualMargin.deviations * least), clipped = inSamples(kClippedMargin.deviations * least);
      const Sample black = inSamples(limits.black), white = inSamples(limits.white);
      // How far it lies beyond all but one of the four pixels at its sides.
      const auto isSuspect = [=](const Sample* at) -> std::uint8_t {
        const auto low = [](Sample a, Sample b) { return a < b ? a : b; };
        const auto high = [](Sample a, Sample b) { return a < b ? b : a; };
        const Sample value = *at, one = low(high(at[-channels], at[channels]), high(at[-row], at[row])),
                     other = high(low(at[-channels], at[channels]), low(at[-row], at[row]));
        const Sample above = static_cast<Sample>(value - low(value, high(one, other))), below = static_cast<Sample>(high(value, low(one, other)) - value);
        const Sample margin = ((value <= black) | (value >= white)) ? clipped : usual;
        return high(above, below) > margin;
      };
      const auto judge = [&](int at) {
        const int x = area.x + at / channels, c = at % channels;
        const float change = c < raster.colours ? repairOf(raster, samples + at - c, x, y, c, limits) : 0;
        if (change != 0) repair(x, y, c, change);
      };
      // The photo's outermost pixels lack a side, and all get the full test.
      const int end = y == 0 || y == raster.height - 1 ? 0 : count - (area.right() == raster.width ? channels : 0);
      int first = 0;
      for (; area.x == 0 && first < channels; first++) judge(first);
      // In runs of a fixed length, which compilers vectorise without being asked.
      constexpr int run = 48;
      for (; first + run <= end; first += run) {
        std::uint8_t suspects[run], any = 0;
        for (int at = 0; at < run; at++) suspects[at] = isSuspect(samples + first + at), any |= suspects[at];
        for (int at = 0; any && at < run; at++)
          if (suspects[at]) judge(first + at);
      }
      for (; first < count; first++)
        if (first >= end || isSuspect(samples + first)) judge(first);
    });
}

}  // namespace plateau::PLATEAU_ISA
