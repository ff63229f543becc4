"""The dashboard's entry, however it is started. The server imports it once, and then runs it as the first page.

There is no `st.navigation` here. A direct link runs a page without this file, so the pages draw
their own navigation, and look the same however they were reached.
"""

import streamlit as st

from pages.shell.start import while_serving

if __name__ == "__main__":
    st.switch_page("pages/sequence.py", query_params=st.query_params.to_dict())
else:
    app = st.App(__file__, lifespan=while_serving)
