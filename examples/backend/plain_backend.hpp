// A backend that follows the comments of flashover/custom_backend.hpp word for word, on one thread.
#pragma once

#include <flashover/custom_backend.hpp>

#include <memory>

std::unique_ptr<flashover::CustomBackend> make_plain_backend(const flashover::Process& process);
