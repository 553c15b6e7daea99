// The solver as the JavaScript class `Workspace`; addon.ts has its types.
#include <atomic>
#include <optional>
#include <string>

#include "../background.h"
#include "../bindings.h"
#include "solver.h"

namespace plateau {
namespace {

void require(Napi::Env env, bool condition, const char* fault) {
  if (!condition) throw Napi::RangeError::New(env, fault);
}

/** A float array of exactly that length, or nothing for `undefined`. */
Samples samplesOf(Napi::Value value, std::size_t length) {
  if (value.IsUndefined()) return {};
  require(value.Env(), value.IsTypedArray() && value.As<Napi::TypedArray>().ElementLength() == length, "An array has the wrong length");
  const napi_typedarray_type type = value.As<Napi::TypedArray>().TypedArrayType();
  if (type == napi_float64_array) return {value.As<Napi::Float64Array>().Data(), true};
  require(value.Env(), type == napi_float32_array, "An array does not hold floats");
  return {value.As<Napi::Float32Array>().Data(), false};
}

int whole(Napi::Object from, const char* name) { return from.Get(name).As<Napi::Number>().Int32Value(); }

/** `names` are the enumeration's members, in order. */
template <class Enum>
Enum oneOf(Napi::Object from, const char* name, std::initializer_list<const char*> names) {
  const auto found = std::find(names.begin(), names.end(), from.Get(name).As<Napi::String>().Utf8Value());
  require(from.Env(), found != names.end(), "The rule or the linear step is unknown");
  return static_cast<Enum>(found - names.begin());
}

/** Empty for `undefined`. */
Region regionOf(Napi::Value value) {
  if (value.IsUndefined()) return {};
  const auto from = value.As<Napi::Object>();
  return {whole(from, "x"), whole(from, "y"), whole(from, "width"), whole(from, "height")};
}

Setup setupOf(Napi::Object from) {
  const Napi::Env env = from.Env();
  const auto number = [&](const char* name) { return from.Get(name).As<Napi::Number>().DoubleValue(); };
  Setup setup;
  setup.width = whole(from, "width");
  setup.height = whole(from, "height");
  setup.channels = whole(from, "channels");
  setup.threads = whole(from, "threads");
  setup.sweeps = whole(from, "sweeps");
  require(env, std::min({setup.width, setup.height, setup.channels, setup.threads, setup.sweeps}) >= 1, "A count is below 1");
  require(env, setup.channels <= kMaxChannels && setup.sweeps <= kMaxSweeps, "There are too many channels or sweeps");
  const std::size_t pixels = static_cast<std::size_t>(setup.width) * setup.height;
  setup.f = samplesOf(from.Get("data"), pixels * setup.channels);
  const Samples weights = samplesOf(from.Get("weights"), pixels);
  require(env, setup.f.data && !weights.isDouble, "The data is missing, or the weights are not a Float32Array");
  setup.weights = static_cast<const float*>(weights.data);
  setup.window = regionOf(from.Get("window"));
  setup.inDouble = from.Get("inDouble").ToBoolean();
  setup.rule = oneOf<Rule>(from, "rule", {"douglasRachford", "relaxed", "primalDual", "fista", "fastDouglasRachford"});
  setup.linearStep = oneOf<LinearStep>(from, "linearStep", {"none", "exact", "redBlack", "diagonal"});
  setup.alpha = number("alpha");
  setup.lambda = number("lambda");
  setup.exactC = number("exactC");
  setup.omega = number("omega");
  setup.mIdentity = number("mIdentity");
  setup.mDiagonal = number("mDiagonal");
  return setup;
}

class Workspace : public Napi::ObjectWrap<Workspace> {
 public:
  using ObjectWrap::ObjectWrap;

  void start(const Napi::CallbackInfo& call) {
    requireIdle(call.Env());
    const auto given = call[0].As<Napi::Object>();
    setup_ = setupOf(given);
    arrays_ = Napi::Persistent(given);
    solver_.reset();
  }

  Napi::Value advance(const Napi::CallbackInfo& call) {
    requireStarted(call.Env());
    const auto scalars = call[0].As<Napi::Float64Array>();
    const auto* const steps = reinterpret_cast<const Step*>(scalars.Data());
    const auto count = static_cast<int>(scalars.ByteLength() / sizeof(Step));
    const bool measure = call[1].ToBoolean();
    return exclusively(call, [this, steps, count, measure] { return solver().advance(steps, count, measure); });
  }

  Napi::Value read(const Napi::CallbackInfo& call) {
    requireStarted(call.Env());
    const std::size_t pixels = static_cast<std::size_t>(setup_->width) * setup_->height, samples = pixels * setup_->channels;
    const Output output{samplesOf(call[0], samples), samplesOf(call[1], samples), samplesOf(call[2], samples),
                        samplesOf(call[3], pixels), regionOf(call[4])};
    return exclusively(call, [this, output] {
      solver().read(output);
      return 0.0;
    });
  }

  void release(const Napi::CallbackInfo& call) {
    requireIdle(call.Env());
    setup_.reset();
    arrays_.Reset();
    solver_.reset();
    arena_.release();
  }

 private:
  /** Made by the first call that needs it, in the background. */
  Solver& solver() {
    if (!solver_) solver_ = PLATEAU_DISPATCH(makeSolver)(*setup_, arena_);
    return *solver_;
  }

  void requireIdle(Napi::Env env) const { require(env, !isBusy_, "The workspace is busy"); }

  void requireStarted(Napi::Env env) const {
    requireIdle(env);
    require(env, setup_.has_value(), "The workspace holds no problem");
  }

  Napi::Promise exclusively(const Napi::CallbackInfo& call, std::function<double()> work) {
    requireIdle(call.Env());
    isBusy_ = true;
    try {
      return inBackground(call, [this, work = std::move(work)] {
        const struct Turn {
          std::atomic<bool>& isBusy;
          ~Turn() { isBusy = false; }
        } turn{isBusy_};
        return work();
      });
    } catch (...) {
      isBusy_ = false;
      throw;
    }
  }

  Arena arena_;
  std::unique_ptr<Solver> solver_;
  std::optional<Setup> setup_;
  /** Keeps alive what `setup_` points into. */
  Napi::ObjectReference arrays_;
  std::atomic<bool> isBusy_{false};
};

}  // namespace

void exportWorkspace(Napi::Env env, Napi::Object exports) {
  exports["Workspace"] = Workspace::DefineClass(env, "Workspace",
                                                {Workspace::InstanceMethod("start", &Workspace::start),
                                                 Workspace::InstanceMethod("advance", &Workspace::advance),
                                                 Workspace::InstanceMethod("read", &Workspace::read),
                                                 Workspace::InstanceMethod("release", &Workspace::release)});
  Napi::Array stepScalars = Napi::Array::New(env);
  for (const char* name : kStepScalars) stepScalars.Set(stepScalars.Length(), name);
  exports["stepScalars"] = stepScalars;
  exports["maxChannels"] = kMaxChannels;
  exports["maxSweeps"] = kMaxSweeps;
}

}  // namespace plateau
