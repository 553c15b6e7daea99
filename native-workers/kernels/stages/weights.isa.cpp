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

  /** One direction among the planes: the visible part of it, and that smoothed. */
  struct Smoothed {
    Rows visible, smooth;
  };

  void addSlopes(int y, const stages::Direction& direction, Smoothed& rows, Row sum, bool isFirst) {
    const Row visible = rows.visible.loadAlong(given_.planes, direction, band_, kReach, y, spare_);
    const Blur light(rows.visible, y - 1), cover(opacity_, y - 1);
    if (given_.opacity) {
      visible.fill(-kReach, width_ + kReach, [=, opacity = opacity_[y]](int x) { return visible(x) * opacity(x); });
      rows.smooth[y - 1].fill(-2, width_ + 2, [=](int x) { return light(x) / max(cover(x), kTiny); });
    } else {
      rows.smooth[y - 1].fill(-2, width_ + 2, light);
    }
    sum.fill(-1, width_ + 1, [=, here = rows.smooth[y - 2], below = rows.smooth[y - 1], link = link_[y - 2]](int x) {
      const Lanes across = here(x + 1) - here(x), down = below(x) - here(x);
      return fma(link(x), fma(across, across, down * down), isFirst ? Lanes(0.f) : sum(x));
    });
  }

  void findSlopes(int y) {
    addSlopes(y, given_.luma.direction, luma_, slope_[y - 2], true);
    for (std::size_t k = 0; k < colours_.size(); k++) addSlopes(y, given_.colours[k], colours_[k], colourSlope_[y - 2], k == 0);
  }

  void putWeights(int y) {
    const Row link = link_[y], place = spare_[0], detail = spare_[1];
    const Row local = given_.localStrength ? local_.load(given_.localStrength, 0, band_, 0, y) : local_[y];
    if (!given_.adaptations.empty()) {
      place.fill(0, width_, [smooth = luma_.smooth[y], luma = given_.luma](int x) {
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
      const Blur colour(colourSlope_, y);
      fillExactly(weights, width_, [=, floor = adaptation.floor, strictness = 1 / adaptation.tolerance, share = adaptation.colourShare](int x) {
        const Lanes factor = local(x) * byBrightness(place(x));
        const Lanes all = share > 0 ? detail(x) + colour(x) * share / fma(factor, factor, kTiny) : detail(x);
        return link(x) * factor * fma(rsqrtBelow(min(fma(all, strictness, 1.f), 1 / kTiny)), 1 - floor, floor);
      });
    }
  }

  const stages::Weights& given_;
  const stages::Region band_;
  const int width_;
  Rows opacity_{width_}, link_{width_}, local_{width_}, slope_{width_}, colourSlope_{width_}, spare_{width_};
  Smoothed luma_{Rows(width_), Rows(width_)};
  std::vector<Smoothed> colours_{given_.colours.size(), luma_};
};

}  // namespace

void weights(const stages::Weights& given, const stages::Region& band) {
  Weigher weigher(given, band);
  for (int y = band.y - kReach; y < band.bottom() + kReach; y++) weigher.advance(y);
}

}  // namespace plateau::PLATEAU_ISA
