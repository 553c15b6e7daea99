#include "background.h"
#include "bindings.h"
#include "dispatch.h"

namespace {

Napi::Object initialise(Napi::Env env, Napi::Object exports) {
  plateau::prepareBackground(env);
  plateau::exportWorkspace(env, exports);
  plateau::exportStages(env, exports);
  plateau::exportLargePages(env, exports);

  const std::vector<std::string> sets = plateau::instructionSets();
  Napi::Array names = Napi::Array::New(env);
  for (const std::string& name : sets) names[names.Length()] = name;
  exports["instructionSets"] = names;
  exports["useInstructionSet"] = Napi::Function::New(env, [sets](const Napi::CallbackInfo& call) {
    const std::string name = call[0].ToString();
    for (std::size_t index = 0; index < sets.size(); index++)
      if (sets[index] == name) return plateau::useInstructionSet(static_cast<int>(index));
    throw Napi::RangeError::New(call.Env(), "This processor does not run " + name);
  });
  return exports;
}

}  // namespace

NODE_API_MODULE(kernels, initialise)
