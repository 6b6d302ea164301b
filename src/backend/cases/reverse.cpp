#include "backend/conformance.hpp"

namespace flashover {

std::vector<ConformanceCase> reverse_cases() { return {}; }  // UNWRITTEN

}  // namespace flashover
