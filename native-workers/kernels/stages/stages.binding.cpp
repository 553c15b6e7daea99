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

Napi::Value callRepairHotPixels(const Napi::CallbackInfo& call) {
  const Napi::Value given = call[0];
  const Raster raster = rasterOf(at(given, "raster"));
  const Region area = regionWithin(wholeOf(raster), call[1]);
  const Planes planes = planesOf(at(given, "planes"), area);
  return inBands(call, PLATEAU_DISPATCH(repairHotPixels),
                 {raster, basisOf(at(given, "basis"), planes), hotPixelLimitsOf(at(given, "limits")), optionalPlanesOf(at(given, "localStrength"), area),
                  real(at(given, "cleanBelow")), real(at(given, "share")), planes});
}

Napi::Value callWeights(const Napi::CallbackInfo& call) {
  const Napi::Value given = call[0];
  const Region area = regionOf(call[1]);
  const auto adaptationOf = [](Napi::Value value) {
    return Adaptation{numbersOf<Curve>(at(value, "byBrightness")), real(at(value, "floor")), real(at(value, "tolerance")),
                      real(at(value, "colourShare"))};
  };
  return inBands(call, PLATEAU_DISPATCH(weights),
                 {planesOf(at(given, "planes"), area, 3), optionalPlanesOf(at(given, "opacity"), area, 3),
                  optionalPlanesOf(at(given, "localStrength"), area), lumaAxisOf(at(given, "luma")), numbersOf<Curve>(at(given, "lumaNoise")),
                  listOf(at(given, "colours"), numbersOf<Direction>), listOf(at(given, "adaptations"), adaptationOf), planesOf(at(given, "weights"), area)});
}

Napi::Value callWiener(const Napi::CallbackInfo& call) {
  const Napi::Value given = call[0];
  const Region area = regionOf(call[1]);
  const Napi::Value asked = at(given, "grouping"), inDetail = at(given, "inDetail");
  const Grouping grouping{whole(at(asked, "size")), whole(at(asked, "step")), whole(at(asked, "radius"))};
  const auto [size, step, radius] = grouping;
  require(given, (size == 8 || size == 16) && step >= 1 && step <= 8 && (radius == 4 || radius == 8), "There is no such grouping");
  const int reach = grouping.reach();
  const Planes planes = planesOf(at(given, "planes"), area, reach), guide = planesOf(at(given, "guide"), area, reach),
               filtered = planesOf(at(given, "filtered"), area);
  const auto noises = listOf(at(given, "noises"), [&](Napi::Value value) {
    const int plane = whole(at(value, "plane"));
    require(value, plane >= 0 && plane < std::min({planes.count, guide.count, filtered.count}), "There is no such plane");
    return PlaneNoise{plane, numbersOf<decltype(PlaneNoise::variances)>(at(value, "variances")), numbersOf<Curve>(at(value, "byBrightness")),
                      real(at(value, "steepness"))};
  });
  return inBands(call, PLATEAU_DISPATCH(wiener),
                 {planes, guide, optionalPlanesOf(at(given, "localStrength"), area, reach), lumaAxisOf(at(given, "luma")), noises, grouping,
                  real(at(given, "flatVariance")), real(at(inDetail, "most")), real(at(inDetail, "halfAt")), real(at(given, "leastEnergy")),
                  real(at(given, "meanFactor")), filtered});
}

Napi::Value callReduce(const Napi::CallbackInfo& call) {
  const Planes reduced = planesOf(at(call[0], "reduced"), regionOf(call[1])), planes = planesOf(at(call[0], "planes"));
  require(call[0], planes.count == reduced.count && covers(planes, doubled(regionOf(call[1]), planes), 0), "The planes are out of bounds");
  return inBands(call, PLATEAU_DISPATCH(reduce), {planes, reduced});
}

Napi::Value callAddCoarse(const Napi::CallbackInfo& call) {
  const Region area = regionOf(call[1]);
  const Planes fine = planesOf(at(call[0], "fine"), area), reduced = planesOf(at(call[0], "reduced"), halved(area), 2),
               coarse = planesOf(at(call[0], "coarse"), halved(area), 2);
  const std::vector<float> lowPass = listOf(at(call[0], "lowPass"), real);
  require(call[0], fine.count == reduced.count && fine.count == coarse.count && fine.count == static_cast<int>(lowPass.size()), "The planes differ in number");
  return inBands(call, PLATEAU_DISPATCH(addCoarse), {fine, reduced, coarse, lowPass});
}

Napi::Value callCorrectBias(const Napi::CallbackInfo& call) {
  const Napi::Value given = call[0];
  const Region area = regionOf(call[1]);
  const Planes planes = planesOf(at(given, "planes"), area, kBiasRadius), result = planesOf(at(given, "result"), area, kBiasRadius),
               corrected = planesOf(at(given, "corrected"), area);
  require(given, planes.count <= 3 && result.count == planes.count && corrected.count == planes.count, "The planes are not those of grey or RGB");
  return inBands(call, PLATEAU_DISPATCH(correctBias),
                 {planes, result, basisOf(at(given, "basis"), planes), real(at(given, "toe")), real(at(given, "curvature")),
                  real(at(given, "clipping")), corrected});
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
                  optionalPlanesOf(at(given, "noiseMap"), area),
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
  loops["repairHotPixels"] = Napi::Function::New(env, callRepairHotPixels);
  loops["weights"] = Napi::Function::New(env, callWeights);
  loops["wiener"] = Napi::Function::New(env, callWiener);
  loops["reduce"] = Napi::Function::New(env, callReduce);
  loops["addCoarse"] = Napi::Function::New(env, callAddCoarse);
  loops["correctBias"] = Napi::Function::New(env, callCorrectBias);
  loops["finish"] = Napi::Function::New(env, callFinish);
  loops["toPixels"] = Napi::Function::New(env, callToPixels);
  loops["sharpen"] = Napi::Function::New(env, callSharpen);
  exports["stages"] = loops;
}

}  // namespace plateau
