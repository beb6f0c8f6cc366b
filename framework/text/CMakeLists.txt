find_package(OpenSSL REQUIRED COMPONENTS Crypto)
find_package(Iconv REQUIRED)
find_library(UCHARDET_LIBRARY uchardet REQUIRED)

stage(text pipeworth_base)
link_archive(pipeworth_text OpenSSL::Crypto crypto)
target_link_libraries(pipeworth_text PRIVATE Iconv::Iconv)
on_demand(text uchardet ${UCHARDET_LIBRARY})
# OpenSSL's newer interface reads its configuration and loads providers, which a small study would notice.
target_compile_definitions(pipeworth_text PRIVATE OPENSSL_API_COMPAT=10101)
