find_package(FastFloat REQUIRED GLOBAL)
find_package(nlohmann_json REQUIRED GLOBAL)
find_package(pugixml REQUIRED GLOBAL)
find_package(PkgConfig REQUIRED)
pkg_check_modules(io_libraries REQUIRED IMPORTED_TARGET GLOBAL libdeflate libxxhash libzstd zlib)

target_sources(
  flashover_core
  PRIVATE bytes.cpp
          column_names.cpp
          escape.cpp
          flo.cpp
          formats/adjacency_list.cpp
          formats/declared_graph.cpp
          formats/edge_list.cpp
          formats/formats.cpp
          formats/gml.cpp
          formats/matrix_market.cpp
          formats/metis.cpp
          formats/pajek.cpp
          formats/xml.cpp
          limits.cpp
          load.cpp
          name_checks.cpp
          name_order.cpp
          name_table.cpp
          network.cpp
          node_list.cpp
          number.cpp
          output_file.cpp
          reader.cpp
          row_reader.cpp
          strings.cpp
          table/body.cpp
          table/chunk.cpp
          table/columns.cpp
          table/dictionary.cpp
          table/header.cpp
          table/layout.cpp
          table/sample.cpp
          text.cpp
          write.cpp)
target_link_libraries(flashover_core PRIVATE FastFloat::fast_float nlohmann_json::nlohmann_json
                                             pugixml::pugixml PkgConfig::io_libraries)
