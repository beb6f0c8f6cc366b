find_package(EXPAT REQUIRED)
find_library(ZIP_LIBRARY zip REQUIRED)

stage(tables pipeworth_base pipeworth_text pipeworth_yaml)
on_demand(tables xlsx_reader EXPAT::EXPAT ${ZIP_LIBRARY})
