// From JavaScript's values to the structures of stages.h. Every size that a loop relies on is checked here.
#pragma once

#include <napi.h>

#include <algorithm>
#include <string>

#include "stages.h"

namespace plateau::stages {

inline void require(Napi::Value value, bool condition, const char* fault) {
  if (!condition) throw Napi::RangeError::New(value.Env(), fault);
}

inline Napi::Value at(Napi::Value object, const char* name) { return object.As<Napi::Object>().Get(name); }
inline float real(Napi::Value value) { return value.As<Napi::Number>().FloatValue(); }
inline int whole(Napi::Value value) { return value.As<Napi::Number>().Int32Value(); }

template <class Read>
auto listOf(Napi::Value value, Read read) {
  const auto array = value.As<Napi::Array>();
  std::vector<decltype(read(value))> list;
  for (std::uint32_t index = 0, length = array.Length(); index < length; index++) list.push_back(read(array.Get(index)));
  return list;
}

inline bool holds(Napi::Value value, napi_typedarray_type type) {
  return value.IsTypedArray() && value.As<Napi::TypedArray>().TypedArrayType() == type;
}

template <class T>
T* arrayOf(Napi::Value value, napi_typedarray_type type, std::size_t length) {
  require(value, holds(value, type) && value.As<Napi::TypedArray>().ElementLength() >= length, "An array is too short or of the wrong type");
  return value.As<Napi::TypedArrayOf<T>>().Data();
}

inline float* floatsOf(Napi::Value value, std::size_t length) { return arrayOf<float>(value, napi_float32_array, length); }

/** A shorter list is filled up with zeros. */
template <class Numbers>
Numbers numbersOf(Napi::Value value) {
  const std::vector<float> list = listOf(value, real);
  Numbers numbers{};
  require(value, list.size() <= numbers.size(), "A list is too long");
  std::copy(list.begin(), list.end(), numbers.begin());
  return numbers;
}

inline Region regionWithin(const Region& outer, Napi::Value value) {
  const Region region{whole(at(value, "x")), whole(at(value, "y")), whole(at(value, "width")), whole(at(value, "height"))};
  const bool startsWithin = region.x >= outer.x && region.y >= outer.y && region.width >= 0 && region.height >= 0;
  require(value, startsWithin && region.width <= outer.width - (region.x - outer.x) && region.height <= outer.height - (region.y - outer.y),
          "A region is out of bounds");
  return region;
}

inline Region wholeOf(const Raster& raster) { return {0, 0, raster.width, raster.height}; }

inline Raster rasterOf(Napi::Value value) {
  const std::string space = at(value, "space").ToString();
  const int colours = space == "grey" ? 1 : space == "cmyk" ? 4 : 3;
  Raster raster{nullptr, Depth::floats, whole(at(value, "width")), whole(at(value, "height")), colours, at(value, "hasAlpha").ToBoolean()};
  require(value, raster.width > 0 && raster.height > 0, "A raster has no pixels");
  const std::size_t length = wholeOf(raster).area() * raster.channels();
  const Napi::Value data = at(value, "data");
  if (holds(data, napi_uint8_array)) {
    raster.depth = Depth::bytes;
    raster.data = arrayOf<std::uint8_t>(data, napi_uint8_array, length);
  } else if (holds(data, napi_uint16_array)) {
    raster.depth = Depth::words;
    raster.data = arrayOf<std::uint16_t>(data, napi_uint16_array, length);
  } else {
    raster.data = floatsOf(data, length);
  }
  return raster;
}

inline LumaAxis lumaAxisOf(Napi::Value value) {
  return {numbersOf<Direction>(at(value, "direction")), real(at(value, "offset")), real(at(value, "gain"))};
}

inline Region regionOf(Napi::Value value) {
  constexpr int largest = 1 << 30;
  return regionWithin({0, 0, largest, largest}, value);
}

/** Whether they hold the area and that reach around it, as far as the photo goes. */
inline bool covers(const Planes& planes, const Region& area, int reach) {
  const Region& region = planes.region;
  return region.x <= std::max(0, area.x - reach) && region.y <= std::max(0, area.y - reach) &&
         region.right() >= std::max(area.right(), std::min(planes.photoWidth, area.right() + reach)) &&
         region.bottom() >= std::max(area.bottom(), std::min(planes.photoHeight, area.bottom() + reach));
}

inline Planes planesOf(Napi::Value value) {
  const int count = whole(at(value, "count")), width = whole(at(at(value, "photo"), "width")), height = whole(at(at(value, "photo"), "height"));
  const Region region = regionWithin({0, 0, width, height}, at(value, "region"));
  require(value, count >= 1 && count <= kMaxColours, "There are too few or too many planes");
  return {floatsOf(at(value, "data"), count * region.area()), count, region, width, height};
}

inline Planes planesOf(Napi::Value value, const Region& area, int reach = 0) {
  const Planes planes = planesOf(value);
  require(value, covers(planes, area, reach), "A region is out of bounds");
  return planes;
}

/** The pixels of the planes that an area at half their size is made from. */
inline Region doubled(const Region& area, const Planes& planes) {
  return {2 * area.x, 2 * area.y, std::min(2 * area.width, planes.photoWidth - 2 * area.x), std::min(2 * area.height, planes.photoHeight - 2 * area.y)};
}

inline Planes optionalPlanesOf(Napi::Value value, const Region& area, int reach = 0) {
  return value.IsUndefined() ? Planes{} : planesOf(value, area, reach);
}

inline ColourBasis basisOf(Napi::Value value, const Planes& planes) {
  const ColourBasis basis{listOf(at(value, "rows"), numbersOf<Direction>), listOf(at(value, "columns"), numbersOf<Direction>),
                          numbersOf<Direction>(at(value, "black"))};
  const auto count = static_cast<std::size_t>(planes.count);
  require(value, basis.rows.size() == count && basis.columns.size() == count, "The basis does not fit the planes");
  return basis;
}

inline HotPixelLimits hotPixelLimitsOf(Napi::Value value) {
  return {numbersOf<Direction>(at(value, "deviations")), real(at(value, "black")), real(at(value, "white"))};
}

inline Survey surveyOf(Napi::Value value, const Raster& raster) {
  constexpr int area = kBlockSide * kBlockSide;
  const Survey survey{listOf(at(value, "lefts"), whole),
                      listOf(at(value, "tops"), whole),
                      whole(at(value, "width")),
                      whole(at(value, "height")),
                      floatsOf(at(value, "across"), area),
                      floatsOf(at(value, "down"), area),
                      arrayOf<std::uint8_t>(at(value, "bands"), napi_uint8_array, area),
                      listOf(at(value, "rows"), numbersOf<Direction>),
                      whole(at(value, "lumaPlanes")),
                      lumaAxisOf(at(value, "luma")),
                      real(at(value, "black")),
                      real(at(value, "white")),
                      hotPixelLimitsOf(at(value, "hotPixels")),
                      real(at(value, "leastImpulse"))};
  const auto fit = [](const std::vector<int>& starts, int side, int length) {
    return side > 0 && side <= kBlockSide && std::all_of(starts.begin(), starts.end(), [=](int start) { return start >= 0 && start <= length - side; });
  };
  require(value, fit(survey.lefts, survey.width, raster.width) && fit(survey.tops, survey.height, raster.height), "A block is out of bounds");
  return survey;
}

}  // namespace plateau::stages
