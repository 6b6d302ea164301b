#include "mpi/transport.hpp"

#include <dlfcn.h>
#include <fmt/core.h>
#include <link.h>

#include <cstdlib>
#include <filesystem>
#include <string>

#include "flashover/error.hpp"

namespace flashover::mpi {
namespace {

namespace fs = std::filesystem;

constexpr const char* kModuleName = "libflashover_mpi.so";

// Of the program or the shared library that holds this code.
fs::path own_folder() {
  Dl_info info{};
  void* map = nullptr;
  if (dladdr1(static_cast<const void*>(&kModuleName), &info, &map, RTLD_DL_LINKMAP) == 0) return {};
  const std::string_view name = static_cast<const link_map*>(map)->l_name;
  std::error_code ignored;
  return fs::canonical(name.empty() ? "/proc/self/exe" : name, ignored).parent_path();
}

// In a build tree it lies beside us. An installed one is on our run path.
std::string module_path() {
  if (const char* const named = std::getenv("FLASHOVER_MPI_MODULE")) return named;
  std::error_code ignored;
  const fs::path beside = own_folder() / kModuleName;
  return beside.is_absolute() && fs::exists(beside, ignored) ? beside.string() : kModuleName;
}

}  // namespace

// MPI's own plug-ins need its symbols to be global, and it does not bear being unloaded.
std::unique_ptr<Transport> open_transport() {
  void* const library = dlopen(module_path().c_str(), RTLD_NOW | RTLD_GLOBAL);
  void* const entry = library != nullptr ? dlsym(library, kTransportEntry) : nullptr;
  if (entry == nullptr) {
    throw Error(fmt::format(
        "--distributed needs MPI, which this build or this machine is without ({})", dlerror()));
  }
  return std::unique_ptr<Transport>(reinterpret_cast<TransportEntry>(entry)());
}

}  // namespace flashover::mpi
