// The C API, for C99 and for any language that can call C. See docs/c-api.md.
//
// - A function that can fail returns a status, and flashover_last_error() then names the cause.
// - What you pass is read during the call and never kept, but for a callback's context. Text is
//   UTF-8 and ends in NUL. A null `options`, `question` or `progress` stands for the default.
// - What you get arrives through the last argument, which is set to null on failure. Each *_free
//   function takes null too. Memory that has no such function belongs to the handle it came from.
// - A struct with a `struct_size` may grow at its end in a later version; the others never change.
//   Fill yours by their *_init function, with the size that you declared, and then set members.
// - Members have the names and the meanings of the command line's options.
#ifndef FLASHOVER_FLASHOVER_H
#define FLASHOVER_FLASHOVER_H

#include <stddef.h>
#include <stdint.h>

#ifndef FLASHOVER_API
#define FLASHOVER_API __attribute__((visibility("default")))
#endif

#ifdef __cplusplus
extern "C" {
#endif

// ---- Status ----

typedef int32_t flashover_status;
enum {
  FLASHOVER_OK = 0,
  FLASHOVER_ERROR = 1,        // A run that failed.
  FLASHOVER_USAGE_ERROR = 2,  // An argument that is null, out of range, or does not apply.
  FLASHOVER_INPUT_ERROR = 3,  // A file, a graph or a node that cannot be used as it is.
  FLASHOVER_INTERRUPTED = 4,  // The caller cancelled the run.
  FLASHOVER_OUT_OF_MEMORY = 5
};

// One line on this thread's latest failure, valid until its next one. Never null.
FLASHOVER_API const char* flashover_last_error(void);

// Of the library that is loaded, such as "0.1.0".
FLASHOVER_API const char* flashover_version(void);

// For the whole process, as --memory-limit. 0, the default, leaves only what is available.
FLASHOVER_API void flashover_set_memory_limit(uint64_t bytes);

// ---- Values ----

// A number that is not given. It is the default of each number marked "optional".
#define FLASHOVER_UNSET (-1)

// Ids count from 0, in the order of the nodes' names. Under a horizon, seeds are sites.
typedef struct flashover_nodes {
  const uint32_t* data;
  size_t count;
} flashover_nodes;

typedef struct flashover_numbers {
  const double* data;
  size_t count;
} flashover_numbers;

typedef struct flashover_strings {
  const char* const* data;
  size_t count;
} flashover_strings;

// An option that tunes a method, as in {"theta", "1/320"}.
typedef struct flashover_setting {
  const char* name;
  const char* value;
} flashover_setting;

typedef struct flashover_tuning {
  const flashover_setting* data;
  size_t count;
} flashover_tuning;

typedef struct flashover_estimate {
  double mean;
  double std_error;  // NaN after a single run.
  uint64_t runs;     // 0 for a formula.
} flashover_estimate;

// With probability `confidence`, the seeds reach at least `lower`, and no set of their size (or
// within their budget) reaches more than `upper`.
typedef struct flashover_certificate {
  double lower;
  double upper;
  double ratio;  // Of the two.
  double confidence;
} flashover_certificate;

// ---- Progress and cancellation ----

// Serves one call at a time.
typedef struct flashover_progress flashover_progress;

// Runs on the thread that made the call, at each new stage and then about every 50 ms. `total` is 0
// where unknown. It returns 0 to go on and anything else to cancel, and must not jump out.
typedef int32_t (*flashover_observer)(void* context, const char* stage, uint64_t done,
                                      uint64_t total);

// `observer` may be null.
FLASHOVER_API flashover_status flashover_progress_create(flashover_observer observer, void* context,
                                                         flashover_progress** progress);
FLASHOVER_API void flashover_progress_free(flashover_progress* progress);

// For any thread or a signal handler. flashover_select() and flashover_compare() then give what
// they have so far, if anything. Other calls, and all later ones until a reset, are interrupted.
FLASHOVER_API void flashover_progress_cancel(flashover_progress* progress);
FLASHOVER_API void flashover_progress_reset(flashover_progress* progress);

// ---- Networks ----

// An immutable graph, which any number of threads and engines may use at once.
typedef struct flashover_network flashover_network;

typedef struct flashover_load_options {
  size_t struct_size;
  int32_t undirected;  // Optional: by default, as the file says.
  int32_t reverse;
  int32_t simple;
  int32_t header;            // Optional, and for files only.
  const char* columns;       // For files only.
  const char* input_format;  // For files only.
  const char* weights;       // "auto" by default.
  uint64_t weight_seed;      // Optional.
  const char* model;         // Whose rules merge parallel edges; another engine weighs them again.
  int32_t keeps_edges;       // 0 saves 8 bytes an edge, and rules out saving and weighing again.
  int32_t threads;           // 0 for all cores.
} flashover_load_options;

// Edge i says that sources[i] influences targets[i].
typedef struct flashover_edges {
  size_t struct_size;
  size_t count;
  const uint32_t* sources;
  const uint32_t* targets;
  const double* weights;  // As a file's weight column, or null.
  int64_t node_count;     // Optional: by default, enough for the edges or the names.
  // Without names, node i has the id i and the name "i". With them, look its id up by its name.
  flashover_strings names;
} flashover_edges;

typedef struct flashover_network_info {
  size_t struct_size;
  uint64_t node_count;
  uint64_t arc_count;
  uint64_t self_loops;      // Dropped.
  uint64_t merged_edges;    // Parallel edges beyond the first of each arc.
  const char* format;       // Empty where there was no file.
  const char* direction;    // "directed", "undirected" or "mixed".
  const char* weights;      // The scheme that was used, never "auto".
  const char* summary;      // All of that in a line.
  flashover_strings notes;  // All that was guessed.
} flashover_network_info;

FLASHOVER_API flashover_status flashover_load_options_init(flashover_load_options* options,
                                                           size_t struct_size);
FLASHOVER_API flashover_status flashover_edges_init(flashover_edges* edges, size_t struct_size);

// Any format of the command line. `path` is "-" for standard input.
FLASHOVER_API flashover_status flashover_network_load(const char* path,
                                                      const flashover_load_options* options,
                                                      flashover_progress* progress,
                                                      flashover_network** network);
FLASHOVER_API flashover_status flashover_network_from_edges(const flashover_edges* edges,
                                                            const flashover_load_options* options,
                                                            flashover_progress* progress,
                                                            flashover_network** network);
FLASHOVER_API void flashover_network_free(flashover_network* network);

// `format` is "edgelist", "csv", "graphml", "flo", or null to go by the end of `path`.
FLASHOVER_API flashover_status flashover_network_save(const flashover_network* network,
                                                      const char* path, const char* format,
                                                      flashover_progress* progress);
FLASHOVER_API flashover_status flashover_network_describe(const flashover_network* network,
                                                          const flashover_network_info** info);
FLASHOVER_API flashover_status flashover_node_name(const flashover_network* network, uint32_t node,
                                                   const char** name);
FLASHOVER_API flashover_status flashover_node_id(const flashover_network* network, const char* name,
                                                 uint32_t* node);

// ---- Engines ----

// A network and a question, resident on a backend. Calls from several threads take turns.
typedef struct flashover_engine flashover_engine;

typedef struct flashover_question {
  size_t struct_size;
  const char* model;           // "ic" (default), "lt", "listen-once", "threshold" or "decreasing".
  int64_t deadline;            // Optional.
  int64_t horizon;             // Optional.
  flashover_numbers values;    // By node, or none if each is worth 1.
  flashover_numbers costs;     // By node, or none if each costs 1.
  flashover_nodes candidates;  // Who may be picked: everybody, if its `data` is null.
  flashover_nodes active;
  flashover_nodes blocked;
  flashover_numbers listen_probabilities;  // listen-once: one for all, or one by node.
  double exponent;                         // threshold: optional.
  double fixed_threshold;                  // threshold: optional.
  double probability;                      // decreasing: optional.
  double decay;                            // decreasing: optional.
} flashover_question;

// Where the work runs. None of it changes a result.
typedef struct flashover_engine_options {
  size_t struct_size;
  const char* backend;     // "auto" (default), "cpu", "cuda", or one that was registered.
  const int32_t* devices;  // The GPUs to share the work among, as `flashover devices` numbers them.
  size_t device_count;
  int32_t all_devices;
  int32_t threads;  // 0 for all cores.
} flashover_engine_options;

typedef struct flashover_engine_info {
  size_t struct_size;
  const char* backend;  // Never "auto".
  int32_t threads;
  uint32_t site_count;
  flashover_strings notes;
} flashover_engine_info;

FLASHOVER_API flashover_status flashover_question_init(flashover_question* question,
                                                       size_t struct_size);
FLASHOVER_API flashover_status flashover_engine_options_init(flashover_engine_options* options,
                                                             size_t struct_size);

// The network may be freed before the engine.
FLASHOVER_API flashover_status flashover_engine_create(const flashover_network* network,
                                                       const flashover_question* question,
                                                       const flashover_engine_options* options,
                                                       flashover_engine** engine);
FLASHOVER_API void flashover_engine_free(flashover_engine* engine);
FLASHOVER_API flashover_status flashover_engine_describe(const flashover_engine* engine,
                                                         const flashover_engine_info** info);

// A site is where a seed can go: a node, or under a horizon a node at a step, named node@step.
FLASHOVER_API flashover_status flashover_site_name(const flashover_engine* engine, uint32_t site,
                                                   const char** name);
FLASHOVER_API flashover_status flashover_site_id(const flashover_engine* engine, const char* name,
                                                 uint32_t* site);

// Each result below owns all that it points to, and may outlive its engine. Its arrays are never
// null, even when empty. Its `notes` are what the user should know about the run.

// ---- Whom to seed ----

typedef struct flashover_select_options {
  size_t struct_size;
  int64_t k;  // Give one of these three.
  double budget;
  double reach;
  const char* algorithm;  // By default "certified", or "greedy" where that has no such model.
  flashover_tuning tuning;
  flashover_nodes initial;  // imrank: the first ranking, in place of the setting of that name.
  double time_limit;        // Optional: seconds, after which the best so far is taken.
  int64_t runs;             // Optional: simulations that score the seeds; 0 for none.
  uint64_t rng_seed;
} flashover_select_options;

typedef struct flashover_selection {
  size_t struct_size;
  flashover_nodes seeds;                     // In pick order.
  flashover_numbers gains;                   // The algorithm's own score at each pick.
  const flashover_estimate* spread;          // Null after 0 runs.
  const flashover_certificate* certificate;  // Null if the algorithm proves nothing.
  double cost;
  const char* algorithm;
  double select_seconds;
  double evaluate_seconds;
  int64_t was_stopped;  // If so, these are the best seeds so far, and may be too few.
  flashover_strings notes;
} flashover_selection;

FLASHOVER_API flashover_status flashover_select_options_init(flashover_select_options* options,
                                                             size_t struct_size);
FLASHOVER_API flashover_status flashover_select(flashover_engine* engine,
                                                const flashover_select_options* options,
                                                flashover_progress* progress,
                                                flashover_selection** selection);
FLASHOVER_API void flashover_selection_free(flashover_selection* selection);

// ---- How far given seeds reach ----

typedef struct flashover_spread_options {
  size_t struct_size;
  const char* method;  // "simulate" by default.
  flashover_tuning tuning;
  int64_t runs;       // Optional: by default 10,000.
  uint64_t rng_seed;  // Calls that share it share their worlds.
} flashover_spread_options;

typedef struct flashover_spreads {
  size_t struct_size;
  const flashover_estimate* estimates;  // By seed set.
  size_t count;
  flashover_strings notes;
} flashover_spreads;

FLASHOVER_API flashover_status flashover_spread_options_init(flashover_spread_options* options,
                                                             size_t struct_size);
FLASHOVER_API flashover_status flashover_spread(flashover_engine* engine,
                                                const flashover_nodes* seed_sets, size_t set_count,
                                                const flashover_spread_options* options,
                                                flashover_progress* progress,
                                                flashover_spreads** spreads);
FLASHOVER_API void flashover_spreads_free(flashover_spreads* spreads);

// ---- A score for every node ----

typedef struct flashover_rank_options {
  size_t struct_size;
  const char* by;
  int64_t top;  // Optional.
  flashover_tuning tuning;
  flashover_nodes initial;
  uint64_t rng_seed;
} flashover_rank_options;

typedef struct flashover_ranking {
  size_t struct_size;
  flashover_nodes nodes;  // Those that may be picked, best first.
  flashover_numbers scores;
  flashover_strings notes;
} flashover_ranking;

FLASHOVER_API flashover_status flashover_rank_options_init(flashover_rank_options* options,
                                                           size_t struct_size);
FLASHOVER_API flashover_status flashover_rank(flashover_engine* engine,
                                              const flashover_rank_options* options,
                                              flashover_progress* progress,
                                              flashover_ranking** ranking);
FLASHOVER_API void flashover_ranking_free(flashover_ranking* ranking);

// ---- Algorithms and given seeds, on the same worlds ----

typedef struct flashover_named_seeds {
  const char* name;
  flashover_nodes seeds;  // They count in the order listed.
} flashover_named_seeds;

typedef struct flashover_compare_options {
  size_t struct_size;
  int64_t k;  // One of these three, to which given seeds are cut; or none if no algorithm runs.
  double budget;
  double reach;
  flashover_strings algorithms;
  const flashover_named_seeds* given;
  size_t given_count;
  flashover_tuning tuning;
  flashover_nodes initial;
  double time_limit;  // Optional: for each algorithm.
  int64_t runs;       // Optional.
  uint64_t rng_seed;
  int64_t wants_bound;  // 1 by default, even if that takes an unlisted run of "certified".
} flashover_compare_options;

typedef struct flashover_contender {
  size_t struct_size;
  const char* name;
  const char* status;  // "done" or "stopped"; or without seeds "refused", "failed" or "skipped".
  const char* cause;   // Of those three. Otherwise null.
  flashover_nodes seeds;
  flashover_numbers gains;  // NaN for given seeds.
  // The next three are null where there is a `cause`.
  const flashover_estimate* spread;
  const flashover_estimate* difference;  // Its spread less the best one's, world by world.
  const flashover_estimate* curve;       // Entry i is for the first i seeds, from 0 to all.
  double cost;
  double seconds;         // What choosing took, or NaN.
  double share_of_bound;  // Its spread over the upper bound, or NaN.
  flashover_strings notes;
} flashover_contender;

typedef struct flashover_comparison {
  size_t struct_size;
  const flashover_contender* const* contenders;  // The algorithms, and then the given seeds.
  size_t count;
  size_t best;
  const flashover_certificate* bound;  // Null if there is none.
  flashover_strings notes;
} flashover_comparison;

FLASHOVER_API flashover_status flashover_compare_options_init(flashover_compare_options* options,
                                                              size_t struct_size);
FLASHOVER_API flashover_status flashover_compare(flashover_engine* engine,
                                                 const flashover_compare_options* options,
                                                 flashover_progress* progress,
                                                 flashover_comparison** comparison);
FLASHOVER_API void flashover_comparison_free(flashover_comparison* comparison);

// ---- How to split a budget ----

// Something to spend on. A node starts active with chance 1 - exp(-sum of rate * amount).
typedef struct flashover_action {
  const char* name;
  flashover_nodes nodes;
  flashover_numbers rates;  // One for each of them.
} flashover_action;

typedef struct flashover_allocate_options {
  size_t struct_size;
  double budget;
  double step;   // Optional: by default, a hundredth of the budget.
  int64_t runs;  // Optional.
  uint64_t rng_seed;
} flashover_allocate_options;

typedef struct flashover_allocation {
  size_t struct_size;
  flashover_numbers amounts;  // By action.
  double step;
  const flashover_estimate* spread;
  flashover_strings notes;
} flashover_allocation;

FLASHOVER_API flashover_status flashover_allocate_options_init(flashover_allocate_options* options,
                                                               size_t struct_size);
FLASHOVER_API flashover_status flashover_allocate(flashover_engine* engine,
                                                  const flashover_action* actions,
                                                  size_t action_count,
                                                  const flashover_allocate_options* options,
                                                  flashover_progress* progress,
                                                  flashover_allocation** allocation);
FLASHOVER_API void flashover_allocation_free(flashover_allocation* allocation);

#ifdef __cplusplus
}
#endif

#endif
