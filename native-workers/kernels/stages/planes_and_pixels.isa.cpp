// pipeline/stages/to-planes.ts and to-pixels.ts, a row at a time.
#include "pixels.h"

namespace plateau::PLATEAU_ISA {
namespace {

/** Sets the values of hidden pixels. */
void hide(float* values, const float* opacity, int width, float hidden) {
  for (int x = 0; x < width; x++)
    if (opacity[x] == 0) values[x] = hidden;
}

void findOpacity(const stages::Raster& raster, Pixels& pixels, int width, float* opacity) {
  const Row alpha = pixels.channel(raster.hasAlpha ? raster.colours : 0);
  if (raster.hasAlpha) fillExactly(opacity, width, [=, unit = 1 / raster.fullScale()](int x) { return max(alpha(x) * unit, 0.f); });
  else std::fill_n(opacity, width, 1.f);
  if (raster.depth != stages::Depth::floats) return;
  for (int c = 0; c < raster.channels(); c++) {
    const float* const samples = pixels.channel(c).at;
    for (int x = 0; x < width; x++)
      if (!std::isfinite(samples[x])) opacity[x] = 0;
  }
}

/** Adds each plane's change to one channel, and leaves integers ready to be cut off. */
template <int count>
void addChanges(const stages::ToPixels& given, Rows& rows, int channel, Row value, int width) {
  Row changes[count];
  Lanes parts[count];
  const bool isColour = channel < given.raster.colours;
  for (int k = 0; k < count; k++) changes[k] = rows[k], parts[k] = isColour ? given.basis.columns[k][channel] * given.raster.fullScale() : 0.f;
  const auto changed = [=, scale = given.scales[channel]](int x) {
    Lanes sum = value(x);
    PLATEAU_UNROLL
    for (int k = 0; k < count; k++) sum = fma(changes[k](x), parts[k], sum);
    return sum * scale;
  };
  if (given.output.depth == stages::Depth::floats) return value.fill(0, width, changed);
  if (given.opacity && given.raster.depth == stages::Depth::floats)
    std::replace_if(value.at, value.at + width, [](float sample) { return std::isnan(sample); }, 0.f);
  value.fill(0, width, [=, most = given.output.fullScale()](int x) { return clamp(changed(x), 0.f, most) + 0.5f; });
}

}  // namespace

void toPlanes(const stages::ToPlanes& given, const stages::Region& band) {
  Pixels pixels(given.raster, band.width);
  for (int y = band.y; y < band.bottom(); y++) {
    pixels.load(band.x, y);
    float* const opacity = given.opacity ? given.opacity.at(0, band.x, y) : nullptr;
    if (opacity) findOpacity(given.raster, pixels, band.width, opacity);
    for (int plane = 0; plane < given.planes.count; plane++) {
      float* const values = given.planes.at(plane, band.x, y);
      pixels.inPlane(given.basis, plane, [&](auto value) { fillExactly(values, band.width, value); });
      if (opacity) hide(values, opacity, band.width, given.hidden[plane]);
    }
  }
}

void toPixels(const stages::ToPixels& given, const stages::Region& band) {
  Pixels pixels(given.raster, band.width);
  // A row for each plane.
  Rows changes(band.width), spare(band.width);
  for (int y = band.y; y < band.bottom(); y++) {
    pixels.load(band.x, y);
    for (int plane = 0; plane < given.result.count; plane++) {
      const Row after = spare.load(given.result, plane, band, 0, y), change = changes[plane];
      // Working the plane out again from the pixels is quicker than fetching it from memory.
      pixels.inPlane(given.basis, plane, [&](auto before) { change.fill(0, band.width, [=](int x) { return after(x) - before(x); }); });
      if (given.opacity) hide(change.at, given.opacity.at(0, band.x, y), band.width, 0);
    }
    for (int c = 0; c < given.raster.channels(); c++)
      withCount<stages::kMaxColours>(given.result.count, [&](auto planes) {
        addChanges<decltype(planes)::value>(given, changes, c, pixels.channel(c), band.width);
      });
    pixels.store(given.output, band.x, y);
  }
}

}  // namespace plateau::PLATEAU_ISA
