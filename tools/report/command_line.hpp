// The command that repeats a run, as a shell would take it.
#pragma once

#include <string>

#include "arguments.hpp"

namespace flashover::report {

std::string command_line_of(const cli::Arguments& arguments);

}  // namespace flashover::report
