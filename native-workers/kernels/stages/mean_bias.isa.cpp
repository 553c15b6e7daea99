// pipeline/stages/mean-bias.ts in one pass down a band.
#include "../cosine/unroll.h"
#include "rows.h"

namespace plateau::PLATEAU_ISA {

void correctBias(const stages::CorrectBias& given, const stages::Region& band) {
  constexpr int radius = stages::kBiasRadius, side = 2 * radius + 1;
  const int width = band.width, count = given.planes.count;
  stages::ColourBasis basis = given.basis;
  basis.columns.resize(3);
  // Rows 0 to 2 of the first three are planes or channels. In a grey photo, 1 and 2 stay zero.
  Rows before(width), after(width), lifts(width), spare(width), sums[] = {Rows(width, 16), Rows(width, 16), Rows(width, 16)};
  const auto inChannel = [&](Rows& planes, int c) {
    return [a = planes[0], b = planes[1], d = planes[2], first = basis.columns[0][c], second = basis.columns[1][c], third = basis.columns[2][c]](int x) {
      return fma(a(x), first, fma(b(x), second, d(x) * third));
    };
  };
  const auto load = [&](Rows& to, const stages::Planes& planes, int margin, int y) {
    for (int plane = 0; plane < count; plane++) to[plane].fill(-margin, width + margin, spare.load(planes, plane, band, margin, y));
  };

  for (int y = band.y - radius; y < band.bottom() + radius; y++) {
    load(before, given.planes, radius, y);
    load(after, given.result, radius, y);
    for (int c = 0; c < count; c++) {
      const Row squares = spare[0];
      squares.fill(-radius, width + radius, [f = inChannel(before, c), r = inChannel(after, c)](int x) { return (f(x) - r(x)) * (f(x) - r(x)); });
      sums[c][y].fill(0, width, [=](int x) {
        Lanes sum = 0.f;
        PLATEAU_UNROLL
        for (int by = -radius; by <= radius; by++) sum = sum + squares(x + by);
        return sum;
      });
    }
    const int done = y - radius;
    if (done < band.y) continue;
    load(after, given.result, 0, done);
    for (int c = 0; c < count; c++) {
      Row rows[side];
      for (int k = 0; k < side; k++) rows[k] = sums[c][y - k];
      lifts[c].fill(0, width, [&, r = inChannel(after, c), black = basis.black[c], toe = given.toe, curvature = given.curvature, clipping = given.clipping](int x) {
        Lanes sum = 0.f;
        PLATEAU_UNROLL
        for (int k = 0; k < side; k++) sum = sum + rows[k](x);
        const Lanes variance = sum * (1.f / (side * side)), value = max(r(x) + black, 0.f);
        const auto inwards = [=](Lanes room) { return min(room, variance * variance * clipping / fma(room * room, room, kTiny)); };
        return sqrt(fma(value + toe, value + toe, variance * curvature)) - (value + toe) - inwards(value) + inwards(max(1.f - value, 0.f));
      });
    }
    for (int plane = 0; plane < count; plane++)
      fillExactly(given.corrected.at(plane, band.x, done), width, [value = after[plane], r = lifts[0], g = lifts[1], b = lifts[2], row = basis.rows[plane]](int x) {
        return fma(r(x), row[0], fma(g(x), row[1], fma(b(x), row[2], value(x))));
      });
  }
}

}  // namespace plateau::PLATEAU_ISA
