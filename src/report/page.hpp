// A story as one HTML page, without scripts and without anything to fetch.
#pragma once

#include <string>

#include "report/story.hpp"

namespace flashover::report {

std::string page_of(const Story& story);

}  // namespace flashover::report
