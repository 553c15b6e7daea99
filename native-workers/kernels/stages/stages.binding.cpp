// The pipeline's loops as the addon's `stages`. Each takes its arguments, an area and a number of threads.
#include "../background.h"
#include "../bindings.h"
#include "../pool.h"
#include "arguments.h"

namespace plateau {
namespace {

using namespace stages;

/** Bands overlap by a few rows, so they are as high as still gives every thread some. */
constexpr int kLowestBand = 32, kBandsPerThread = 4;

template <class Arguments>
Napi::Value inBands(const Napi::CallbackInfo& call, void (*loop)(const Arguments&, const Region&), Arguments given) {
  return inBackground(call, [loop, given = std::move(given), area = regionOf(call[1]), threads = whole(call[2])] {
    if (area.area() == 0) return 0.0;
    const int count = threads > 1 ? std::clamp(area.height / kLowestBand, 1, threads * kBandsPerThread) : 1;
    const auto cut = [&](int band) { return static_cast<int>(static_cast<std::int64_t>(area.height) * band / count); };
    parallelFor(count, threads, [&](int band) { loop(given, {area.x, area.y + cut(band), area.width, cut(band + 1) - cut(band)}); });
    return 0.0;
  });
}

Napi::Value callToPlanes(const Napi::CallbackInfo& call) {
  const Napi::Value given = call[0];
  const Raster raster = rasterOf(at(given, "raster"));
  const Region area = regionWithin(wholeOf(raster), call[1]);
  const Planes planes = planesOf(at(given, "planes"), area);
  return inBands(call, PLATEAU_DISPATCH(toPlanes),
                 {raster, basisOf(at(given, "basis"), planes), numbersOf<Direction>(at(given, "hidden")), planes,
                  optionalPlanesOf(at(given, "opacity"), area)});
}

Napi::Value callWeights(const Napi::CallbackInfo& call) {
  const Napi::Value given = call[0];
  const Region area = regionOf(call[1]);
  const auto adaptationOf = [](Napi::Value value) {
    return Adaptation{numbersOf<Curve>(at(value, "byBrightness")), real(at(value, "floor")), real(at(value, "tolerance"))};
  };
  return inBands(call, PLATEAU_DISPATCH(weights),
                 {planesOf(at(given, "planes"), area, 3), optionalPlanesOf(at(given, "opacity"), area, 3),
                  optionalPlanesOf(at(given, "localStrength"), area), lumaAxisOf(at(given, "luma")), numbersOf<Curve>(at(given, "lumaNoise")),
                  listOf(at(given, "adaptations"), adaptationOf), planesOf(at(given, "weights"), area)});
}

Napi::Value callFinish(const Napi::CallbackInfo& call) {
  const Napi::Value given = call[0];
  const Region area = regionOf(call[1]);
  const Planes planes = planesOf(at(given, "planes"), area, 1), result = planesOf(at(given, "result"), area, 1),
               weights = optionalPlanesOf(at(given, "weights"), area, 1), finished = planesOf(at(given, "finished"), area);
  const auto softening = listOf(at(given, "softening"), [&](Napi::Value value) {
    const int weight = whole(at(value, "weight"));
    require(value, !weights || (weight >= 0 && weight < weights.count), "There is no such plane of weights");
    return Softening{real(at(value, "limit")), weight};
  });
  const int count = static_cast<int>(softening.size());
  require(given, planes.count == count && result.count == count && finished.count == count, "The planes differ in number");
  return inBands(call, PLATEAU_DISPATCH(finish),
                 {planes, result, weights, softening, real(at(given, "grain")), numbersOf<Direction>(at(given, "luma")), finished});
}

Napi::Value callToPixels(const Napi::CallbackInfo& call) {
  const Napi::Value given = call[0];
  const Raster raster = rasterOf(at(given, "raster")), output = rasterOf(at(given, "output"));
  require(given, output.width == raster.width && output.height == raster.height && output.channels() == raster.channels(),
          "The output is not of the photo's size and kind");
  const Region area = regionWithin(wholeOf(raster), call[1]);
  const Planes result = planesOf(at(given, "result"), area);
  return inBands(call, PLATEAU_DISPATCH(toPixels),
                 {raster, basisOf(at(given, "basis"), result), result, optionalPlanesOf(at(given, "opacity"), area),
                  numbersOf<decltype(ToPixels::scales)>(at(given, "scales")), output});
}

Napi::Value callSharpen(const Napi::CallbackInfo& call) {
  const Napi::Value given = call[0], detail = at(given, "detail");
  const Region area = regionOf(call[1]);
  const std::vector<float> gaussian = listOf(at(given, "gaussian"), real);
  const int reach = static_cast<int>(gaussian.size()) - 1, neighbourhood = whole(at(given, "neighbourhood"));
  require(given, reach >= kMinSharpenReach && reach <= kMaxSharpenReach && neighbourhood >= 0 && neighbourhood <= reach, "The radius is out of range");
  const Planes result = planesOf(at(given, "result"), area, reach), sharpened = planesOf(at(given, "sharpened"), area);
  require(given, result.count == sharpened.count, "The planes differ in number");
  return inBands(call, PLATEAU_DISPATCH(sharpen),
                 {result, optionalPlanesOf(at(given, "opacity"), area, reach), optionalPlanesOf(at(given, "mask"), area),
                  lumaAxisOf(at(given, "luma")), numbersOf<Curve>(at(given, "lumaNoise")), gaussian, neighbourhood, real(at(given, "gain")),
                  real(at(detail, "from")), real(at(detail, "to")), real(at(given, "fullFromMask")), sharpened});
}

/** Unlike the others, it returns when it is done. */
Napi::Value callSurvey(const Napi::CallbackInfo& call) {
  const Raster raster = rasterOf(at(call[0], "raster"));
  const Survey survey = surveyOf(at(call[0], "survey"), raster);
  const std::size_t perRow = survey.lefts.size() * kRecordLength;
  float* const records = floatsOf(at(call[0], "records"), survey.tops.size() * perRow);
  parallelFor(static_cast<int>(survey.tops.size()), whole(call[2]),
              [&](int row) { PLATEAU_DISPATCH(surveyBlocks)(raster, survey, survey.tops[row], records + row * perRow); });
  return call.Env().Undefined();
}

}  // namespace

void exportStages(Napi::Env env, Napi::Object exports) {
  Napi::Object loops = Napi::Object::New(env);
  loops["survey"] = Napi::Function::New(env, callSurvey);
  loops["toPlanes"] = Napi::Function::New(env, callToPlanes);
  loops["weights"] = Napi::Function::New(env, callWeights);
  loops["finish"] = Napi::Function::New(env, callFinish);
  loops["toPixels"] = Napi::Function::New(env, callToPixels);
  loops["sharpen"] = Napi::Function::New(env, callSharpen);
  exports["stages"] = loops;
}

}  // namespace plateau
