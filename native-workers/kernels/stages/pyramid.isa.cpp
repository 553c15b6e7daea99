// pipeline/refine/pyramid.ts, a row at a time.
#include "rows.h"

namespace plateau::PLATEAU_ISA {

void reduce(const stages::Reduce& given, const stages::Region& band) {
  const stages::Region fine{2 * band.x, 2 * band.y, 2 * band.width, 2 * band.height};
  Rows rows(fine.width);
  for (int plane = 0; plane < given.planes.count; plane++)
    for (int y = band.y; y < band.bottom(); y++) {
      const Row upper = rows.load(given.planes, plane, fine, 0, 2 * y), lower = rows.load(given.planes, plane, fine, 0, 2 * y + 1);
      fillExactly(given.reduced.at(plane, band.x, y), band.width, [=](int x) {
        const Pair<float> columns = unzip(upper(2 * x) + lower(2 * x), upper(2 * x + Lanes::size) + lower(2 * x + Lanes::size));
        return (columns.even + columns.odd) * 0.25f;
      });
    }
}

void addCoarse(const stages::AddCoarse& given, const stages::Region& band) {
  const stages::Region half = halved(band);
  Rows difference(half.width), smooth(half.width), spare(half.width), wide(2 * half.width);
  for (int plane = 0; plane < given.fine.count; plane++)
    for (int y = half.y - 2; y < half.bottom() + 2; y++) {
      const Row coarse = difference.load(given.coarse, plane, half, 2, y), reduced = spare.load(given.reduced, plane, half, 2, y);
      coarse.fill(-2, half.width + 2, [=](int x) { return coarse(x) - reduced(x); });
      smooth[y - 1].fill(-1, half.width + 1, [blurred = Blur(difference, y - 1), sharp = difference[y - 1], share = given.lowPass[plane]](int x) {
        return fma(blurred(x) - sharp(x), share, sharp(x));
      });
      for (int row = std::max(band.y, 2 * (y - 2)); row < std::min(band.bottom(), 2 * (y - 1)); row++) {
        const Row between = spare[y], enlarged = wide[0];
        between.fill(-1, half.width + 1, [nearer = smooth[y - 2], further = smooth[row % 2 ? y - 1 : y - 3]](int x) { return fma(nearer(x), 0.75f, further(x) * 0.25f); });
        for (int x = 0; x < half.width; x += Lanes::size) {
          const Lanes nearer = between(x) * 0.75f;
          const Pair<float> halves = zip(fma(between(x - 1), 0.25f, nearer), fma(between(x + 1), 0.25f, nearer));
          halves.even.storeUnaligned(enlarged.at + 2 * x);
          halves.odd.storeUnaligned(enlarged.at + 2 * x + Lanes::size);
        }
        float* const target = given.fine.at(plane, band.x, row);
        std::copy_n(target, band.width, wide[1].at);
        fillExactly(target, band.width, [=, before = wide[1], shift = band.x % 2](int x) { return before(x) + enlarged(x + shift); });
      }
    }
}

}  // namespace plateau::PLATEAU_ISA
