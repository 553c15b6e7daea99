// pipeline/refine/wiener.ts in one pass down a band, a row of groups at a time.
#include <cstring>
#include <limits>

#include "patch.h"
#include "strips.h"

namespace plateau::PLATEAU_ISA {
namespace {

constexpr int kLargestGroup = 16, kCells = 16, kTypical = 2 * kPatch + 2;
constexpr float kWindow[kPatch] = {0.2f, 0.56f, 0.85f, 1, 1, 0.85f, 0.56f, 0.2f};

/** Added to the guide's first coefficients, it gives the group's mean a gain of 1. */
constexpr float kKeepMean[kPatch] = {1e18f};

class Filter {
 public:
  Filter(const stages::Wiener& given, const stages::Region& band)
      : given_(given), band_(band), count_(static_cast<int>(given.noises.size())), strips_(2 + 4 * count_, band, given.grouping.reach()),
        stride_(strips_.stride), loaded_(band.y - given.grouping.reach()), finished_(band.y) {}

  void run() {
    const int step = given_.grouping.step, radius = given_.grouping.radius;
    const auto first = [=](int from) { return (std::max(from - radius + 1, 0) + kPatch * (step - 1) + step) / step * step - kPatch * step; };
    const int right = std::min(band_.right() + radius, given_.planes.photoWidth), bottom = std::min(band_.bottom() + radius, given_.planes.photoHeight);
    for (int y = first(band_.y); y < bottom; y += step) {
      finishUpTo(y - radius);
      loadUpTo(y + radius + kPatch - 1);
      for (int x = first(band_.x); x < right; x += step) filterAt(strips_.offsetOf(x, y));
    }
    finishUpTo(band_.bottom());
  }

 private:
  enum Part { kPhoto, kGuide, kSum, kWeight };

  /** The mean luma of the 2×2 cell at each pixel. */
  float* cells() { return strips_[0]; }
  float* local() { return strips_[1]; }
  float* strip(int index, Part part) { return strips_[2 + 4 * index + part]; }

  void loadUpTo(int end) {
    for (; loaded_ < end; loaded_++) {
      const std::ptrdiff_t row = strips_.addRow(loaded_);
      for (int index = 0; index < count_; index++) {
        strips_.copyRow(given_.planes, given_.noises[index].plane, loaded_, strip(index, kPhoto) + row);
        strips_.copyRow(given_.guide, given_.noises[index].plane, loaded_, strip(index, kGuide) + row);
      }
      if (given_.localStrength) strips_.copyRow(given_.localStrength, 0, loaded_, local() + row);
      const Row here{cells() + row}, spare = spare_[0];
      for (int plane = 0; plane < given_.guide.count; plane++) {
        const float part = given_.luma.direction[plane] / 4;
        if (std::abs(part) < 1e-6f) continue;
        strips_.copyRow(given_.guide, plane, loaded_, spare.at);
        here.fill(0, strips_.width, [=](int x) { return fma(spare(x) + spare(x + 1), part, here(x)); });
      }
      if (row == 0) continue;
      const Row above{here.at - stride_};
      above.fill(0, strips_.width, [=](int x) { return above(x) + here(x); });
    }
  }

  /** Each patch left its weight at its corner alone, so the window is applied to those here. */
  void finishUpTo(int end) {
    const auto windowed = [](const float* at, std::ptrdiff_t apart) {
      Lanes sum = 0.f;
      PLATEAU_UNROLL
      for (int k = 0; k < kPatch; k++) sum = fma(Lanes::loadUnaligned(at - k * apart), kWindow[k], sum);
      return sum;
    };
    for (; finished_ < std::min(end, band_.bottom()); finished_++)
      for (int index = 0; index < count_; index++) {
        const std::ptrdiff_t row = strips_.offsetOf(band_.x, finished_);
        const Row down = spare_[1], sum{strip(index, kSum) + row};
        down.fill(1 - kPatch, band_.width, [=, corners = strip(index, kWeight) + row, apart = stride_](int x) { return windowed(corners + x, apart); });
        fillExactly(given_.filtered.at(given_.noises[index].plane, band_.x, finished_), band_.width,
                    [=](int x) { return sum(x) / max(windowed(down.at + x, 1), kTiny); });
      }
  }

  /** Fills the rest of `members_`, nearest first. A key is a distance's bits, with the candidate's number in the lowest eight. */
  template <int side>
  void match(const float* own) {
    const std::ptrdiff_t stride = stride_, corner = members_[0] - side / 2 * (stride + 1);
    float distances[side * side];
    for (int y = 0; y < side; y += 4)
      for (int x = 0; x < side; x += kPatch) {
        Eight sums[4] = {0.f, 0.f, 0.f, 0.f};
        for (int down = 0; down < 4; down++) {
          const float* const row = cells() + corner + (y + 2 * down) * stride + x;
          PLATEAU_UNROLL
          for (int across = 0; across < 4; across++) {
            const Eight cell = own[4 * down + across];
            PLATEAU_UNROLL
            for (int k = 0; k < 4; k++) {
              const Eight difference = Eight::load(row + k * stride + 2 * across) - cell;
              sums[k] = fma(difference, difference, sums[k]);
            }
          }
        }
        PLATEAU_UNROLL
        for (int k = 0; k < 4; k++) sums[k].store(distances + (y + k) * side + x);
      }
    std::uint32_t keys[side * side];
    std::memcpy(keys, distances, sizeof keys);
    for (std::uint32_t at = 0; at < side * side; at++) keys[at] = (keys[at] & ~255u) | at;
    keys[side / 2 * (side + 1)] = std::numeric_limits<std::uint32_t>::max();
    // Keys below the floor wrap round, and so lose.
    std::uint32_t floor = 0;
    for (int member = 1; member < given_.grouping.size; member++) {
      std::uint32_t least = std::numeric_limits<std::uint32_t>::max();
      for (int at = 0; at < side * side; at++) least = std::min(least, keys[at] - floor);
      const int found = (floor + least) & (side * side - 1);
      members_[member] = corner + found / side * stride + found % side;
      floor += least + 1;
    }
  }

  void filterAt(std::ptrdiff_t corner) {
    float own[kCells], strength = given_.localStrength ? 0.f : 1.f;
    PLATEAU_UNROLL
    for (int at = 0; at < kCells; at++) own[at] = cells()[corner + 2 * (at / 4 * stride_ + at % 4)];
    for (int at = 0; given_.localStrength && at < kCells; at++) strength = std::max(strength, local()[corner + 2 * (at / 4 * stride_ + at % 4)]);
    const Eight upper = Eight::load(own), lower = Eight::load(own + kPatch);
    const float mean = sumOf(upper + lower) / kCells;
    const float variance = sumOf(fma(upper - mean, upper - mean, (lower - mean) * (lower - mean))) / kCells;
    const float raised = 1 + given_.mostInDetail * variance / (variance + given_.halfInDetailAt * strength * strength + kTiny);
    const float brightness = given_.luma.offset + given_.luma.gain * mean, place = (brightness > 0 ? std::min(brightness, 1.f) : 0) * (stages::kKnots - 1);
    const int knot = std::min(static_cast<int>(place), stages::kKnots - 2);
    const int size = variance <= given_.flatVariance * strength * strength ? 1 : given_.grouping.size;
    members_[0] = corner;
    if (size > 1) given_.grouping.radius == 4 ? match<8>(own) : match<16>(own);
    for (int index = 0; index < count_; index++) {
      const stages::Curve& curve = given_.noises[index].byBrightness;
      const float deviation = strength * (curve[knot] + (place - static_cast<float>(knot)) * (curve[knot + 1] - curve[knot]));
      const float factor = raised * deviation * deviation;
      size == 1 ? filterGroup<1>(index, factor) : size == 8 ? filterGroup<8>(index, factor) : filterGroup<16>(index, factor);
    }
  }

  template <int size>
  PLATEAU_INLINE void gather(const float* from, Eight (*bands)[kPatch]) {
    for (int y = 0; y < kPatch; y++, from += stride_) {
      Eight across[size];
      PLATEAU_UNROLL
      for (int k = 0; k < size; k++) across[k] = Eight::load(from + members_[k]);
      haar<size>(across);
      PLATEAU_UNROLL
      for (int k = 0; k < size; k++) bands[k][y] = across[k];
    }
  }

  /** The Haar transform comes first, so that a band which is dropped needs no DCT. */
  template <int size>
  void filterGroup(int index, float factor) {
    Eight photo[size][kPatch], guide[size][kPatch], kept = 0.f;
    gather<size>(strip(index, kPhoto), photo);
    gather<size>(strip(index, kGuide), guide);
    const float* const variances = given_.noises[index].variances.data();
    const float steepness = given_.noises[index].steepness;
    for (int band = 0; band < size; band++) {
      // The Haar transform is unscaled, so a band has the noise of all the patches in it.
      const auto summed = static_cast<float>(band ? 2 * (band & -band) : size);
      const float scale = factor * summed * (band == 0 && size > 1 ? given_.meanFactor : 1);
      Eight rows[kPatch], energy = 0.f;
      PLATEAU_UNROLL
      for (int y = 0; y < kPatch; y++) rows[y] = guide[band][y], energy = fma(rows[y], rows[y], energy);
      if (band > 0 && sumOf(energy) * (1 - steepness) < given_.leastEnergy * scale * variances[kTypical]) {
        PLATEAU_UNROLL
        for (int y = 0; y < kPatch; y++) photo[band][y] = 0.f;
        continue;
      }
      dct(rows);
      if (band == 0) rows[0] = rows[0] + Eight::load(kKeepMean);
      Eight gains[kPatch];
      PLATEAU_UNROLL
      for (int y = 0; y < kPatch; y++) {
        const Eight power = rows[y] * rows[y], noise = Eight::load(variances + y * kPatch) * scale, squared = noise * noise;
        const Eight gain = Eight(1.f) - squared / fma(power, fma(power - noise, steepness, noise), squared + kTiny);
        kept = fma(gain, gain, kept);
        gains[y] = gain * (1 / summed);
        rows[y] = photo[band][y];
      }
      dct(rows);
      PLATEAU_UNROLL
      for (int y = 0; y < kPatch; y++) rows[y] = rows[y] * gains[y];
      inverseDct(rows);
      PLATEAU_UNROLL
      for (int y = 0; y < kPatch; y++) photo[band][y] = rows[y];
    }

    const float weight = 1 / sumOf(kept);
    for (int y = 0; y < kPatch; y++) {
      const Eight window = Eight::load(kWindow) * (weight * kWindow[y]);
      Eight across[size];
      PLATEAU_UNROLL
      for (int k = 0; k < size; k++) across[k] = photo[k][y] * window;
      inverseHaar<size>(across);
      PLATEAU_UNROLL
      for (int k = 0; k < size; k++) photo[k][y] = across[k];
    }
    const std::ptrdiff_t stride = stride_;
    float *const sums = strip(index, kSum), *const weights = strip(index, kWeight);
    for (int k = 0; k < size; k++) {
      float* const sum = sums + members_[k];
      PLATEAU_UNROLL
      for (int y = 0; y < kPatch; y++) (Eight::load(sum + y * stride) + photo[k][y]).store(sum + y * stride);
      weights[members_[k]] += weight;
    }
  }

  const stages::Wiener& given_;
  const stages::Region band_;
  const int count_;
  Strips strips_;
  const std::ptrdiff_t stride_;
  /** Rows of the photo: the next to load, and the next to put out. */
  int loaded_, finished_;
  Rows spare_{strips_.width};
  /** Where the group's patches are in the strips. */
  std::ptrdiff_t members_[kLargestGroup]{};
};

}  // namespace

void wiener(const stages::Wiener& given, const stages::Region& band) { Filter(given, band).run(); }

}  // namespace plateau::PLATEAU_ISA
