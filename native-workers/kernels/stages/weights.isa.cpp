// pipeline/stages/weights.ts in one pass down a band: each step works a row behind the one that it draws on.
#include "ramps.h"

namespace plateau::PLATEAU_ISA {
namespace {

constexpr int kReach = 3;

class Weigher {
 public:
  Weigher(const stages::Weights& given, const stages::Region& band) : given_(given), band_(band), width_(band.width) {
    for (int y = 0; y < 4; y++)
      for (Rows* ones : {&link_, &local_}) (*ones)[y].fill(-1, width_ + 1, [](int) { return 1.f; });
  }

  /** Row y of the planes comes in, and the weights of row y − 3 go out. */
  void advance(int y) {
    if (given_.opacity) findLinks(y);
    if (!given_.adaptations.empty()) findSlopes(y);
    if (y - kReach >= band_.y) putWeights(y - kReach);
  }

 private:
  void findLinks(int y) {
    opacity_.load(given_.opacity, 0, band_, kReach, y);
    link_[y - 1].fill(-1, width_ + 1, [here = opacity_[y - 1], below = opacity_[y]](int x) {
      return min(here(x), min(here(x + 1), below(x))) / max(max(here(x), kTiny), max(here(x + 1), below(x)));
    });
  }

  void findSlopes(int y) {
    const Row visible = visible_.loadAlong(given_.planes, given_.luma.direction, band_, kReach, y, spare_);
    const Blur light(visible_, y - 1), cover(opacity_, y - 1);
    if (given_.opacity) {
      visible.fill(-kReach, width_ + kReach, [=, opacity = opacity_[y]](int x) { return visible(x) * opacity(x); });
      smooth_[y - 1].fill(-2, width_ + 2, [=](int x) { return light(x) / max(cover(x), kTiny); });
    } else {
      smooth_[y - 1].fill(-2, width_ + 2, light);
    }
    slope_[y - 2].fill(-1, width_ + 1, [here = smooth_[y - 2], below = smooth_[y - 1], link = link_[y - 2]](int x) {
      const Lanes across = here(x + 1) - here(x), down = below(x) - here(x);
      return link(x) * fma(across, across, down * down);
    });
  }

  void putWeights(int y) {
    const Row link = link_[y], place = spare_[0], detail = spare_[1];
    const Row local = given_.localStrength ? local_.load(given_.localStrength, 0, band_, 0, y) : local_[y];
    if (!given_.adaptations.empty()) {
      place.fill(0, width_, [smooth = smooth_[y], luma = given_.luma](int x) {
        return clamp(fma(smooth(x), luma.gain, luma.offset), 0.f, 1.f) * static_cast<float>(stages::kKnots - 1);
      });
      detail.fill(0, width_, [=, slope = Blur(slope_, y), noise = Ramps(given_.lumaNoise)](int x) {
        const Lanes deviation = local(x) * noise(place(x));
        return slope(x) / fma(deviation, deviation, kTiny);
      });
    }
    for (int plane = 0; plane < given_.weights.count; plane++) {
      float* const weights = given_.weights.at(plane, band_.x, y);
      if (plane >= static_cast<int>(given_.adaptations.size())) {
        fillExactly(weights, width_, [=](int x) { return link(x) * local(x); });
        continue;
      }
      const stages::Adaptation& adaptation = given_.adaptations[plane];
      const Ramps byBrightness(adaptation.byBrightness);
      fillExactly(weights, width_, [=, floor = adaptation.floor, strictness = 1 / adaptation.tolerance](int x) {
        const Lanes calm = rsqrtBelow(min(fma(detail(x), strictness, 1.f), 1 / kTiny));
        return link(x) * local(x) * byBrightness(place(x)) * fma(calm, 1 - floor, floor);
      });
    }
  }

  const stages::Weights& given_;
  const stages::Region band_;
  const int width_;
  Rows opacity_{width_}, link_{width_}, local_{width_}, visible_{width_}, smooth_{width_}, slope_{width_}, spare_{width_};
};

}  // namespace

void weights(const stages::Weights& given, const stages::Region& band) {
  Weigher weigher(given, band);
  for (int y = band.y - kReach; y < band.bottom() + kReach; y++) weigher.advance(y);
}

}  // namespace plateau::PLATEAU_ISA
