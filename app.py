"""The dashboard's entry: it leads to the first page.

There is no `st.navigation` here. A direct link runs a page without this file, so the pages draw
their own navigation, and look the same however they were reached.
"""

import streamlit as st

st.switch_page("pages/sequence.py", query_params=st.query_params.to_dict())
