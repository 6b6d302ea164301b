#include "backend/conformance.hpp"

namespace flashover {

std::vector<ConformanceCase> forward_cases() { return {}; }  // UNWRITTEN

}  // namespace flashover
