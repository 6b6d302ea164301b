find_package(FastFloat REQUIRED GLOBAL)
find_package(nlohmann_json REQUIRED GLOBAL)
find_package(PkgConfig REQUIRED)
pkg_check_modules(io_libraries REQUIRED IMPORTED_TARGET GLOBAL libdeflate libxxhash libzstd zlib)

target_sources(
  flashover_core
  PRIVATE bytes.cpp
          column_names.cpp
          escape.cpp
          formats/edge_list.cpp
          limits.cpp
          load.cpp
          name_order.cpp
          name_table.cpp
          node_list.cpp
          number.cpp
          output_file.cpp
          reader.cpp
          row_reader.cpp
          strings.cpp
          table/body.cpp
          table/columns.cpp
          table/dictionary.cpp
          table/header.cpp
          table/layout.cpp
          table/sample.cpp
          text.cpp)
target_link_libraries(flashover_core PRIVATE FastFloat::fast_float nlohmann_json::nlohmann_json
                                             PkgConfig::io_libraries)
