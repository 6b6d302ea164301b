// The options that make up a Question.
#pragma once

#include "arguments.hpp"
#include "console.hpp"
#include "flashover/network.hpp"
#include "flashover/question.hpp"
#include "output.hpp"

namespace flashover::cli {

OptionGroup model_options();

// Without `can_pick`, it leaves out the options that say who may be picked and at what cost.
OptionGroup question_options(bool can_pick);

// All that needs no graph, so that a mistake shows before a long load. What a file will give has a
// placeholder, which is enough for check_options().
Question outline_question(const Arguments& arguments);

Question read_question(const Arguments& arguments, const Network& network, Console& console);

// For a document's `settings`.
Json describe(const Question& question, const Arguments& arguments);

}  // namespace flashover::cli
