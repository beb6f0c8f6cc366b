find_package(spdlog REQUIRED)
find_package(TBB REQUIRED)
stage(base Boost::headers)
# One file uses spdlog. As a shared library it would cost every run a millisecond of looking up symbols.
target_link_libraries(pipeworth_base PRIVATE spdlog::spdlog_header_only ${CMAKE_DL_LIBS} TBB::tbb)

if(PIPEWORTH_SANITIZE MATCHES "thread")
  # The half of oneTBB that is in its headers would be seen to race with the half that is not.
  set_source_files_properties(threads.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
    COMPILE_OPTIONS -fno-sanitize=thread COMPILE_DEFINITIONS PIPEWORTH_THREAD_SANITIZER)
endif()
