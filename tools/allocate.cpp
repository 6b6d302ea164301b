#include "command.hpp"

namespace flashover::cli {}  // namespace flashover::cli
