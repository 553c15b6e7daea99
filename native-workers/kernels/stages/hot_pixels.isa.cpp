// pipeline/stages/hot-pixels.ts.
#include "hot_pixels.h"

namespace plateau::PLATEAU_ISA {

void repairHotPixels(const stages::RepairHotPixels& given, const stages::Region& band) {
  forEachHotPixel(given.raster, band, given.limits, [&](int x, int y, int c, float change) {
    if (given.localStrength && *given.localStrength.at(0, x, y) < given.cleanBelow) return;
    for (int plane = 0; plane < given.planes.count; plane++) *given.planes.at(plane, x, y) += given.share * change * given.basis.rows[plane][c];
  });
}

}  // namespace plateau::PLATEAU_ISA
