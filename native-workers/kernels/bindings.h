// What each folder's *.binding.cpp adds to the addon.
#pragma once

#include <napi.h>

namespace plateau {

void exportWorkspace(Napi::Env env, Napi::Object exports);
void exportStages(Napi::Env env, Napi::Object exports);
void exportLargePages(Napi::Env env, Napi::Object exports);

}  // namespace plateau
