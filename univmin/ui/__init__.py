"""The Streamlit app. With pages/, the only code that imports Streamlit."""
