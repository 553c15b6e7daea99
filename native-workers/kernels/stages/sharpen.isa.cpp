// pipeline/stages/sharpen.ts in one pass down a band.
#include "ramps.h"

namespace plateau::PLATEAU_ISA {
namespace {

/** The latest rows, as many as the largest reach needs. */
class Window {
 public:
  explicit Window(int width) : parts_(kParts, Rows(width)) {}

  Rows& holding(int y) { return parts_[(y >> 2) & (kParts - 1)]; }
  Row operator[](int y) { return holding(y)[y]; }

 private:
  static constexpr int kParts = 8;
  static_assert(4 * kParts > 2 * stages::kMaxSharpenReach);
  std::vector<Rows> parts_;
};

PLATEAU_INLINE Lanes approach(Lanes push, Lanes room) { return push * room / (push + room + kTiny); }

class Sharpener {
 public:
  Sharpener(const stages::Sharpen& given, const stages::Region& band)
      : given_(given), band_(band), width_(band.width), reach_(static_cast<int>(given.gaussian.size()) - 1) {}

  void run() {
    for (int y = band_.y - reach_; y < band_.y + reach_; y++) take(y);
    for (int y = band_.y - 2; y < band_.y + 2; y++) smoothRow(y);
    for (int y = band_.y - 1; y < band_.y + 1; y++) findSlopes(y);
    for (int y = band_.y; y < band_.bottom(); y++) {
      take(y + reach_);
      smoothRow(y + 2);
      findSlopes(y + 1);
      put(y, changeOf(y));
    }
  }

 private:
  void take(int y) {
    luma_.holding(y).loadAlong(given_.result, given_.luma.direction, band_, reach_, y, spare_);
    if (given_.opacity) opacity_.holding(y).load(given_.opacity, 0, band_, reach_, y);
  }

  void smoothRow(int y) {
    const Row down = spare_[0];
    down.fill(-3, width_ + 3, [above = luma_[y - 1], here = luma_[y], below = luma_[y + 1]](int x) { return fma(here(x), 2.f, above(x) + below(x)); });
    smooth_[y].fill(-2, width_ + 2, [=](int x) { return fma(down(x), 2.f, down(x - 1) + down(x + 1)) * (1.f / 16); });
  }

  void findSlopes(int y) {
    slope_[y].fill(-1, width_ + 1, [above = smooth_[y - 1], here = smooth_[y], below = smooth_[y + 1]](int x) {
      const Lanes across = here(x + 1) - here(x - 1), down = below(x) - above(x);
      return fma(across, across, down * down) * 0.25f;
    });
  }

  /** Reduces the square around each pixel of row y: `join` adds the two values at one distance to what it has so far. */
  template <class Join>
  Row overSquare(Row target, Window& rows, int y, int half, float middle, Join join) {
    const Row down = spare_[0];
    down.fill(-half, width_ + half, [=, here = rows[y]](int x) { return here(x) * middle; });
    for (int by = 1; by <= half; by++)
      down.fill(-half, width_ + half, [=, above = rows[y - by], below = rows[y + by]](int x) { return join(down(x), above(x), below(x), by); });
    target.fill(0, width_, [=](int x) { return down(x) * middle; });
    for (int by = 1; by <= half; by++) target.fill(0, width_, [=](int x) { return join(target(x), down(x - by), down(x + by), by); });
    return target;
  }

  Row changeOf(int y) {
    const auto least = [](Lanes soFar, Lanes a, Lanes b, int) { return min(soFar, min(a, b)); };
    const auto most = [](Lanes soFar, Lanes a, Lanes b, int) { return max(soFar, max(a, b)); };
    const auto weighted = [weights = given_.gaussian.data()](Lanes soFar, Lanes a, Lanes b, int by) { return fma(a + b, weights[by], soFar); };
    const Row blurred = overSquare(work_[0], luma_, y, reach_, given_.gaussian[0], weighted);
    const Row low = overSquare(work_[1], luma_, y, given_.neighbourhood, 1, least);
    const Row high = overSquare(work_[2], luma_, y, given_.neighbourhood, 1, most);
    const Row change = work_[3];
    change.fill(0, width_, [=, here = luma_[y], gain = given_.gain](int x) {
      const Lanes push = (here(x) - blurred(x)) * gain;
      return approach(max(push, 0.f), high(x) - here(x)) - approach(max(push * -1.f, 0.f), here(x) - low(x));
    });
    const Row local = given_.noiseMap ? spare_.load(given_.noiseMap, 0, band_, 0, y) : spare_[y];
    if (!given_.noiseMap) local.fill(0, width_, [](int) { return 1.f; });
    change.fill(0, width_, [=, smooth = smooth_[y], slope = Blur(slope_, y), luma = given_.luma, noise = Ramps(given_.lumaNoise),
                            from = given_.detailFrom, perDetail = 1 / (given_.detailTo - given_.detailFrom)](int x) {
      const Lanes deviation = local(x) * noise(clamp(fma(smooth(x), luma.gain, luma.offset), 0.f, 1.f) * static_cast<float>(stages::kKnots - 1));
      return change(x) * clamp((slope(x) / fma(deviation, deviation, kTiny) - from) * perDetail, 0.f, 1.f);
    });
    const auto fadeBelow = [&](Row factor, float full) {
      change.fill(0, width_, [=, perFactor = 1 / full](int x) { return change(x) * min(factor(x) * perFactor, 1.f); });
    };
    if (given_.opacity) fadeBelow(overSquare(work_[0], opacity_, y, reach_, 1, least), kTiny);
    if (given_.mask) fadeBelow(spare_.load(given_.mask, 0, band_, 0, y), given_.fullFromMask);
    return change;
  }

  void put(int y, Row change) {
    for (int plane = 0; plane < given_.result.count; plane++)
      fillExactly(given_.sharpened.at(plane, band_.x, y), width_,
                  [=, before = spare_.load(given_.result, plane, band_, 0, y), part = given_.luma.direction[plane]](int x) {
                    return fma(change(x), part, before(x));
                  });
  }

  const stages::Sharpen& given_;
  const stages::Region band_;
  const int width_, reach_;
  Window luma_{width_}, opacity_{given_.opacity ? width_ : 0};
  Rows smooth_{width_}, slope_{width_}, work_{width_}, spare_{width_};
};

}  // namespace

void sharpen(const stages::Sharpen& given, const stages::Region& band) { Sharpener(given, band).run(); }

}  // namespace plateau::PLATEAU_ISA
