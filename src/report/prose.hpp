// What a story comes to, in plain words. All of it is HTML.
#pragma once

#include <string>

#include "report/story.hpp"

namespace flashover::report {

// A name from the user, set apart from the sentence around it.
std::string quoted_name(std::string_view name);

// The answer, the certificate, and what went wrong or needs saying.
std::string answer_of(const Story& story);

std::string curve_caption(const Story& story);
std::string time_caption(const Story& story);
std::string step_caption(const Story& story);
std::string size_caption(const Story& story);

}  // namespace flashover::report
