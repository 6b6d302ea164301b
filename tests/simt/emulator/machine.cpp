#include "machine.hpp"

#include <cstdlib>
#include <string>
#include <string_view>

namespace simt {
namespace {

struct Place {
  std::string file;
  int line = 0;
};

Place read_planted_fault() {
  const char* const setting = std::getenv("SIMT_FAULT");
  if (setting == nullptr) return {};
  const std::string text = setting;
  const std::size_t colon = text.rfind(':');
  return {text.substr(0, colon), std::stoi(text.substr(colon + 1))};
}

const Place kPlantedFault = read_planted_fault();

}  // namespace

Machine::Machine() {
  if (const char* const seed = std::getenv("SIMT_SEED")) shuffle_seed = std::stoi(seed);
  if (const char* const count = std::getenv("SIMT_DEVICES")) devices = std::stoi(count);
}

Machine& machine() {
  static Machine instance;
  return instance;
}

bool is_planted_fault(const char* file, int line) {
  return line == kPlantedFault.line && std::string_view(file).ends_with(kPlantedFault.file);
}

}  // namespace simt
