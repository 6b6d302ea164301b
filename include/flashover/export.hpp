#pragma once

// Marks what the shared library exports.
#define FLASHOVER_API __attribute__((visibility("default")))
