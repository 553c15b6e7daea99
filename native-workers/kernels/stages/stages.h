// The pipeline's loops, free of Node-API. Each structure mirrors the TypeScript one of its name in
// native-workers/pipeline/, where the loops have their plain forms.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "../dispatch.h"

namespace plateau::stages {

constexpr int kMaxColours = 4, kKnots = 9, kBlockSide = 16, kBands = 8, kStillDistance = 4, kBiasRadius = 6;

/** Where each figure stands in a block's record. */
enum Record { kBrightness, kStill, kClipped, kImpulses, kEnergies, kRecordLength = kEnergies + 2 * kBands };

using Direction = std::array<float, kMaxColours>;
using Curve = std::array<float, kKnots>;

struct Region {
  int x, y, width, height;

  int right() const { return x + width; }
  int bottom() const { return y + height; }
  std::size_t area() const { return static_cast<std::size_t>(width) * height; }
};

/** The pixels at half the size that a region falls in. */
inline Region halved(const Region& region) {
  return {region.x / 2, region.y / 2, (region.right() + 1) / 2 - region.x / 2, (region.bottom() + 1) / 2 - region.y / 2};
}

enum class Depth { bytes, words, floats };

struct Raster {
  void* data;
  Depth depth;
  int width, height, colours;
  bool hasAlpha;

  int channels() const { return colours + hasAlpha; }
  float fullScale() const { return depth == Depth::bytes ? 255.f : depth == Depth::words ? 65535.f : 1.f; }
};

struct LumaAxis {
  Direction direction;
  float offset, gain;
};

struct ColourBasis {
  std::vector<Direction> rows, columns;
  Direction black;
};

/** Null where they are optional and absent. */
struct Planes {
  float* data = nullptr;
  int count = 0;
  Region region{};
  int photoWidth = 0, photoHeight = 0;

  explicit operator bool() const { return data != nullptr; }

  /** x and y are the photo's. */
  float* at(int plane, int x, int y) const {
    return data + (static_cast<std::ptrdiff_t>(plane) * region.height + y - region.y) * region.width + x - region.x;
  }
};

struct ToPlanes {
  Raster raster;
  ColourBasis basis;
  Direction hidden;
  Planes planes, opacity;
};

struct HotPixelLimits {
  Direction deviations;
  float black, white;
};

struct RepairHotPixels {
  Raster raster;
  ColourBasis basis;
  HotPixelLimits limits;
  Planes localStrength;
  float cleanBelow, share;
  Planes planes;
};

struct Adaptation {
  Curve byBrightness;
  float floor, tolerance, colourShare;
};

struct Weights {
  Planes planes, opacity, localStrength;
  LumaAxis luma;
  Curve lumaNoise;
  std::vector<Direction> colours;
  std::vector<Adaptation> adaptations;
  Planes weights;
};

struct PlaneNoise {
  int plane;
  /** Symmetric, so a transposed patch fits them too. */
  std::array<float, 64> variances;
  Curve byBrightness;
  float steepness;
};

struct Grouping {
  int size, step, radius;

  int reach() const { return 2 * radius + 6; }
};

struct Wiener {
  Planes planes, guide, localStrength;
  LumaAxis luma;
  std::vector<PlaneNoise> noises;
  Grouping grouping;
  float flatVariance, mostInDetail, halfInDetailAt, leastEnergy, meanFactor;
  Planes filtered;
};

struct Reduce {
  Planes planes, reduced;
};

struct AddCoarse {
  Planes fine, reduced, coarse;
  std::vector<float> lowPass;
};

struct CorrectBias {
  Planes planes, result;
  ColourBasis basis;
  float toe, curvature, clipping;
  Planes corrected;
};

struct Softening {
  float limit;
  int weight;
};

struct Finish {
  Planes planes, result, weights;
  std::vector<Softening> softening;
  float grain;
  Direction luma;
  Planes finished;
};

struct ToPixels {
  Raster raster;
  ColourBasis basis;
  Planes result, opacity;
  std::array<float, kMaxColours + 1> scales;
  Raster output;
};

constexpr int kMinSharpenReach = 3, kMaxSharpenReach = 8;

struct Sharpen {
  Planes result, opacity, mask, noiseMap;
  LumaAxis luma;
  Curve lumaNoise;
  std::vector<float> gaussian;
  int neighbourhood;
  float gain, detailFrom, detailTo, fullFromMask;
  Planes sharpened;
};

struct Survey {
  std::vector<int> lefts, tops;
  int width, height;
  const float *across, *down;
  const std::uint8_t* bands;
  std::vector<Direction> rows;
  int lumaPlanes;
  LumaAxis luma;
  float black, white;
  HotPixelLimits hotPixels;
  float leastImpulse;
};

}  // namespace plateau::stages

namespace plateau {

// Each does a part that no other call touches: some rows of the area, or one row of blocks.
PLATEAU_FOR_EACH_ISA(
    void toPlanes(const stages::ToPlanes&, const stages::Region& band);
    void repairHotPixels(const stages::RepairHotPixels&, const stages::Region& band);
    void weights(const stages::Weights&, const stages::Region& band);
    void wiener(const stages::Wiener&, const stages::Region& band);
    void reduce(const stages::Reduce&, const stages::Region& band);
    void addCoarse(const stages::AddCoarse&, const stages::Region& band);
    void correctBias(const stages::CorrectBias&, const stages::Region& band);
    void finish(const stages::Finish&, const stages::Region& band);
    void toPixels(const stages::ToPixels&, const stages::Region& band);
    void sharpen(const stages::Sharpen&, const stages::Region& band);
    void surveyBlocks(const stages::Raster&, const stages::Survey&, int top, float* records);)

}  // namespace plateau
