gwscan_module(input PUBLIC gwscan_core PRIVATE Iconv::Iconv)
