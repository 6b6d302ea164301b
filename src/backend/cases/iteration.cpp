#include "backend/conformance.hpp"

namespace flashover {

std::vector<ConformanceCase> iteration_cases() { return {}; }  // UNWRITTEN

}  // namespace flashover
