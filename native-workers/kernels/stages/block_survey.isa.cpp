// pipeline/noise/block-survey.ts for one row of blocks.
#include <limits>

#include "hot_pixels.h"

namespace plateau::PLATEAU_ISA {
namespace {

constexpr int kSide = stages::kBlockSide, kArea = kSide * kSide;

/** Row-major, and zero where the photo is smaller. */
using Block = std::array<float, kArea>;

/** Row i of the result is the sum over k of factor(i, k) times row k of `rows`. */
template <class Factor>
Block combine(const float* rows, Factor factor) {
  Block result;
  for (int x = 0; x < kSide; x += Lanes::size)
    for (int i = 0; i < kSide; i++) {
      Lanes sum = 0.f;
      PLATEAU_UNROLL
      for (int k = 0; k < kSide; k++) sum = fma(Lanes::loadUnaligned(rows + k * kSide + x), factor(i, k), sum);
      sum.storeUnaligned(&result[i * kSide + x]);
    }
  return result;
}

/** Round the block's edge. */
int wrapped(int at, int length) { return at < length ? at : at % length; }

class Surveyor {
 public:
  Surveyor(const stages::Raster& raster, const stages::Survey& survey) : raster_(raster), survey_(survey) {}

  void measure(int left, int top, float* record) {
    const int channels = raster_.channels();
    for (int y = 0; y < survey_.height; y++)
      atPixel(raster_, left, top + y, [&](const auto* samples) {
        for (int c = 0; c < channels; c++)
          for (int x = 0; x < survey_.width; x++) channels_[c][y * kSide + x] = samples[x * channels + c];
      });
    describe(record);
    forEachHotPixel(raster_, {left, top, survey_.width, survey_.height}, survey_.hotPixels, [&](int x, int y, int c, float change) {
      channels_[c][(y - top) * kSide + x - left] += change * raster_.fullScale();
      if (std::abs(change) > survey_.leastImpulse) record[stages::kImpulses] += 1.f / static_cast<float>(survey_.width * survey_.height);
    });
    for (int plane = 0; plane < static_cast<int>(survey_.rows.size()); plane++)
      addEnergies(along(survey_.rows[plane]), record + stages::kEnergies + (plane < survey_.lumaPlanes ? 0 : stages::kBands));
  }

 private:
  Block along(const stages::Direction& direction) const {
    Block block{};
    for (int c = 0; c < raster_.colours; c++) {
      const float part = direction[c] / raster_.fullScale();
      for (int at = 0; at < kArea; at++) block[at] += part * channels_[c][at];
    }
    return block;
  }

  void describe(float* record) const {
    const Block luma = along(survey_.luma.direction);
    const float scale = raster_.fullScale();
    double sum = 0;
    int still = 0, clipped = 0;
    bool isHidden = false;
    for (int y = 0; y < survey_.height; y++)
      for (int x = 0; x < survey_.width; x++) {
        const int at = y * kSide + x;
        const auto isLike = [&](int right, int down) {
          const int other = wrapped(y + down, survey_.height) * kSide + wrapped(x + right, survey_.width);
          for (int c = 0; c < raster_.colours; c++)
            if (channels_[c][at] != channels_[c][other]) return false;
          return true;
        };
        bool isClipped = true;
        for (int c = 0; c < raster_.colours; c++) {
          const float value = channels_[c][at];
          isClipped &= (value >= 0) & ((value <= survey_.black) | (value >= survey_.white)) & (value <= scale);
        }
        sum += luma[at];
        still += isLike(1, 0) && isLike(0, 1) && (isLike(stages::kStillDistance, 0) || isLike(0, stages::kStillDistance));
        clipped += isClipped;
        isHidden |= raster_.hasAlpha && !(channels_[raster_.colours][at] > 0);
      }
    const auto area = static_cast<float>(survey_.width * survey_.height);
    const float brightness = survey_.luma.offset + survey_.luma.gain * static_cast<float>(sum) / area;
    record[stages::kBrightness] = isHidden ? std::numeric_limits<float>::quiet_NaN() : brightness;
    record[stages::kStill] = static_cast<float>(still) / area;
    record[stages::kClipped] = static_cast<float>(clipped) / area;
  }

  void addEnergies(const Block& block, float* energies) const {
    const Block rows = combine(survey_.across, [&](int y, int x) { return block[y * kSide + x]; });
    const Block coefficients = combine(rows.data(), [&](int frequency, int y) { return survey_.down[y * kSide + frequency]; });
    for (int at = 0; at < kArea; at++)
      if (survey_.bands[at] < stages::kBands) energies[survey_.bands[at]] += coefficients[at] * coefficients[at];
  }

  const stages::Raster& raster_;
  const stages::Survey& survey_;
  Block channels_[stages::kMaxColours + 1]{};
};

}  // namespace

void surveyBlocks(const stages::Raster& raster, const stages::Survey& survey, int top, float* records) {
  Surveyor surveyor(raster, survey);
  for (const int left : survey.lefts) {
    surveyor.measure(left, top, records);
    records += stages::kRecordLength;
  }
}

}  // namespace plateau::PLATEAU_ISA
