// pipeline/stages/finish.ts in one pass down a band.
#include "rows.h"

namespace plateau::PLATEAU_ISA {

void finish(const stages::Finish& given, const stages::Region& band) {
  const int width = band.width, count = given.result.count;
  std::vector<Rows> results(count, Rows(width)), weights(count, Rows(width));
  Rows removed(width), after(width), spare(width), fine(width);
  for (Rows& ones : weights)
    for (int y = 0; y < 4; y++) ones[y].fill(-1, width + 1, [](int) { return 1.f; });

  const auto take = [&](int y) {
    for (int plane = 0; plane < count; plane++) {
      results[plane].load(given.result, plane, band, 1, y);
      if (given.weights && given.softening[plane].limit > 0) weights[plane].load(given.weights, given.softening[plane].weight, band, 1, y);
    }
    if (given.grain == 0) return;
    const Row luma = removed.loadAlong(given.planes, given.luma, band, 1, y, spare);
    luma.fill(-1, width + 1, [=, kept = after.loadAlong(given.result, given.luma, band, 1, y, spare)](int x) { return luma(x) - kept(x); });
  };

  take(band.y - 1);
  take(band.y);
  const Row grain = fine[0];
  for (int y = band.y; y < band.bottom(); y++) {
    take(y + 1);
    if (given.grain > 0) grain.fill(0, width, [here = removed[y], coarse = Blur(removed, y)](int x) { return here(x) - coarse(x); });
    for (int plane = 0; plane < count; plane++) {
      const Row above = results[plane][y - 1], here = results[plane][y], below = results[plane][y + 1];
      const Row weight = weights[plane][y], weightAbove = weights[plane][y - 1];
      const auto flow = [limit = given.softening[plane].limit](Lanes step, Lanes factor) { return clamp(step, factor * -limit, factor * limit); };
      fillExactly(given.finished.at(plane, band.x, y), width, [=, share = given.grain * given.luma[plane]](int x) {
        const Lanes u = here(x);
        const Lanes across = flow(here(x + 1) - u, weight(x)) - flow(u - here(x - 1), weight(x - 1));
        const Lanes down = flow(below(x) - u, weight(x)) - flow(u - above(x), weightAbove(x));
        return fma(grain(x), share, fma(across + down, 1.f / 8, u));
      });
    }
  }
}

}  // namespace plateau::PLATEAU_ISA
