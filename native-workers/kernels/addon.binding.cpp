#include "background.h"
#include "bindings.h"
#include "dispatch.h"

#if defined(_WIN32)
#include <windows.h>
#else
#include <dlfcn.h>
#endif

namespace {

/** Node unloads an addon when the last Worker that uses it ends, but the pool's threads still run its code. */
bool keepLoaded() {
  static const char addressInAddon = 0;
#if defined(_WIN32)
  HMODULE addon;
  return GetModuleHandleExA(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_PIN, &addressInAddon, &addon);
#else
  Dl_info addon;
  return dladdr(&addressInAddon, &addon) && dlopen(addon.dli_fname, RTLD_LAZY | RTLD_NOLOAD | RTLD_NODELETE);
#endif
}

Napi::Object initialise(Napi::Env env, Napi::Object exports) {
  if (!keepLoaded()) throw Napi::Error::New(env, "The system would not keep the addon loaded");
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
