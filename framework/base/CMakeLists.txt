find_package(spdlog REQUIRED)
stage(base Boost::headers)
# One file uses spdlog. As a shared library it would cost every run a millisecond of looking up symbols.
target_link_libraries(pipeworth_base PRIVATE spdlog::spdlog_header_only ${CMAKE_DL_LIBS})
