#include "backend/conformance.hpp"

namespace flashover {

std::vector<ConformanceCase> fixed_worlds_cases() { return {}; }  // UNWRITTEN

}  // namespace flashover
