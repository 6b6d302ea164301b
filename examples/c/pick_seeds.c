// usage: pick_seeds GRAPH K
// Prints the K best seeds of a graph whose edges work both ways, and how far they reach.
#include <flashover/flashover.h>
#include <stdio.h>
#include <stdlib.h>

static flashover_status print(const flashover_selection* selection,
                              const flashover_network* network) {
  for (size_t i = 0; i < selection->seeds.count; ++i) {
    const char* name = NULL;
    const flashover_status status = flashover_node_name(network, selection->seeds.data[i], &name);
    if (status != FLASHOVER_OK) return status;
    puts(name);
  }
  printf("spread %.17g\n", selection->spread->mean);
  if (selection->certificate) printf("share of the optimum %.3f\n", selection->certificate->ratio);
  return FLASHOVER_OK;
}

int main(int argc, char** argv) {
  if (argc != 3) {
    fputs("usage: pick_seeds GRAPH K\n", stderr);
    return 2;
  }

  flashover_load_options loading;
  flashover_load_options_init(&loading, sizeof loading);
  loading.undirected = 1;

  flashover_select_options selecting;
  flashover_select_options_init(&selecting, sizeof selecting);
  selecting.k = strtol(argv[2], NULL, 10);

  flashover_network* network = NULL;
  flashover_engine* engine = NULL;
  flashover_selection* selection = NULL;
  flashover_status status = flashover_network_load(argv[1], &loading, NULL, &network);
  if (status == FLASHOVER_OK) status = flashover_engine_create(network, NULL, NULL, &engine);
  if (status == FLASHOVER_OK) status = flashover_select(engine, &selecting, NULL, &selection);
  if (status == FLASHOVER_OK) status = print(selection, network);
  if (status != FLASHOVER_OK) fprintf(stderr, "pick_seeds: %s\n", flashover_last_error());

  flashover_selection_free(selection);
  flashover_engine_free(engine);
  flashover_network_free(network);
  return status == FLASHOVER_OK ? 0 : 1;
}
